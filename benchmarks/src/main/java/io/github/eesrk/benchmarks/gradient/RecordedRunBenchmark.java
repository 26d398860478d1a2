package io.github.eesrk.benchmarks.gradient;

import io.github.eesrk.adjoint.AdjointSolver;
import io.github.eesrk.adjoint.Loss;
import io.github.eesrk.adjoint.Sensitivity;
import io.github.eesrk.integrator.EesAdaptiveIntegrator;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.model.CompiledODE;
import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Model;
import io.github.eesrk.problems.Galactic;
import io.github.eesrk.problems.Kepler;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Direction;
import org.hipparchus.ode.ODEState;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Gradients of models, each beside its own forward run: smooth, through events, and with adaptive steps. */
@State(Scope.Thread)
public class RecordedRunBenchmark {

    private static final double UNTIL = 100;
    private static final double STEP = 0.025;
    private static final double TOLERANCE = 1e-10;

    /** A pendulum that hits a wall about thirty times. */
    private static final Model WALL = Model.of(2, 2, (t, y, p) ->
                    new Expression[] {y[1], y[0].sin().multiply(p[0]).negate()})
            .withEvent((t, y, p) -> y[0].add(0.2), Direction.DECREASING, (t, y, p) ->
                    new Expression[] {y[0], y[1].multiply(p[1]).negate()});

    private static final Loss FIRST_COMPONENT = Loss.at(UNTIL, (index, t, y, gradient) -> {
        gradient[0] = 1;
        return y[0];
    });

    private final Galactic galactic = new Galactic();
    private final Kepler kepler = new Kepler(0.9);
    private final CompiledODE pendulum = WALL.with(1, 0.99);
    private final ODEState raised = new ODEState(0, new double[] {1, 0});

    @Benchmark
    public ODEState smoothRun() {
        return new EesIntegrator(EesScheme.EES_2_7, STEP)
                .integrate(galactic.equations(), galactic.initialState(), UNTIL);
    }

    @Benchmark
    public Sensitivity smoothGradient() {
        return new AdjointSolver(EesScheme.EES_2_7, STEP)
                .gradient(galactic.equations(), galactic.initialState(), FIRST_COMPONENT);
    }

    @Benchmark
    public ODEState eventsRun() {
        return new EesIntegrator(EesScheme.EES_4_7, STEP).integrate(pendulum, raised, UNTIL);
    }

    @Benchmark
    public Sensitivity eventsGradient() {
        return new AdjointSolver(EesScheme.EES_4_7, STEP).gradient(pendulum, raised, FIRST_COMPONENT);
    }

    @Benchmark
    public ODEState adaptiveRun() {
        return new EesAdaptiveIntegrator(EesScheme.EES_6_11, 0, 1, TOLERANCE, TOLERANCE)
                .integrate(kepler.equations(), kepler.initialState(), UNTIL);
    }

    @Benchmark
    public Sensitivity adaptiveGradient() {
        return AdjointSolver.adaptive(EesScheme.EES_6_11, 0, 1, TOLERANCE, TOLERANCE)
                .gradient(kepler.equations(), kepler.initialState(), FIRST_COMPONENT);
    }
}
