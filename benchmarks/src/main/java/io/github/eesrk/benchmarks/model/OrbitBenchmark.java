package io.github.eesrk.benchmarks.model;

import static io.github.eesrk.benchmarks.step.StepBenchmark.STEP;
import static io.github.eesrk.benchmarks.step.StepBenchmark.STEPS;

import io.github.eesrk.adjoint.AdjointSolver;
import io.github.eesrk.adjoint.DifferentiableODE;
import io.github.eesrk.adjoint.Loss;
import io.github.eesrk.adjoint.Sensitivity;
import io.github.eesrk.benchmarks.harness.CountingDetector;
import io.github.eesrk.benchmarks.harness.PlainEquations;
import io.github.eesrk.benchmarks.step.InlinedGalactic;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.model.CompiledODE;
import io.github.eesrk.problems.Galactic;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Crossings;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One step of the galactic model by EES(2,7): bare, through a section, and in a gradient; and their peers. */
@State(Scope.Thread)
@OperationsPerInvocation(STEPS)
public class OrbitBenchmark {

    private static final int GRADIENT_STEPS = 2000;

    private final Galactic galactic = new Galactic();
    private final CompiledODE ode = galactic.equations();
    private final ODEState start = galactic.initialState();
    private final InlinedGalactic inlined = new InlinedGalactic(EesScheme.EES_2_7);

    @Benchmark
    public ODEState step() {
        return new EesIntegrator(EesScheme.EES_2_7, STEP).integrate(ode, start, STEPS * STEP);
    }

    @Benchmark
    public Crossings section() {
        return galactic.section().collect(new EesIntegrator(EesScheme.EES_2_7, STEP), ode, start, STEPS * STEP);
    }

    @Benchmark
    public long rk4Detector() {
        ODEIntegrator integrator = new ClassicalRungeKuttaIntegrator(STEP);
        CountingDetector detector = new CountingDetector(4);
        integrator.addEventDetector(detector);
        integrator.integrate(new PlainEquations(new HandGalactic()), start, STEPS * STEP);
        return detector.count();
    }

    @Benchmark
    public double[] inlined() {
        return inlined.run(start.getPrimaryState(), STEP, STEPS);
    }

    @Benchmark
    @OperationsPerInvocation(GRADIENT_STEPS)
    public Sensitivity gradient() {
        return gradient(ode.model().with(ode.parameters()), start, GRADIENT_STEPS);
    }

    @Benchmark
    @OperationsPerInvocation(GRADIENT_STEPS)
    public Sensitivity handGradient() {
        return gradient(new HandGalacticProduct(ode.parameters()), start, GRADIENT_STEPS);
    }

    static Sensitivity gradient(DifferentiableODE equations, ODEState start, int steps) {
        Loss first = Loss.at(steps * STEP, (index, t, y, gradient) -> {
            gradient[0] = 1;
            return y[0];
        });
        return new AdjointSolver(EesScheme.EES_2_7, STEP).gradient(equations, start, first);
    }
}
