package io.github.eesrk.benchmarks.model;

import static io.github.eesrk.benchmarks.step.StepBenchmark.STEP;

import io.github.eesrk.benchmarks.harness.PlainEquations;
import io.github.eesrk.ensemble.Ensemble;
import io.github.eesrk.ensemble.EnsembleSolver;
import io.github.eesrk.ensemble.Execution;
import io.github.eesrk.model.CompiledODE;
import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Model;
import io.github.eesrk.problems.Galactic;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.stepping.InPlaceODE;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One step of one member, by EES(2,7) on lanes and by classical RK4, which takes the members one at a time. */
@State(Scope.Thread)
@OperationsPerInvocation(BatchBenchmark.MEMBERS * BatchBenchmark.STEPS)
public class BatchBenchmark {

    static final int MEMBERS = 2048;
    static final int STEPS = 1000;

    /** RK4 takes an even sample of the members. */
    private static final int PEER_MEMBERS = 32;

    private final CompiledODE galactic = new Galactic().equations();
    private final Model pendulum =
            Model.of(2, 0, (t, y, p) -> new Expression[] {y[1], y[0].sin().negate()});

    @Benchmark
    public Object galactic() {
        return run(Ensemble.batch(galactic.batch(), MEMBERS, BatchBenchmark::star));
    }

    @Benchmark
    public Object handGalactic() {
        return run(Ensemble.batch(new HandGalacticBatch(), MEMBERS, BatchBenchmark::star));
    }

    @Benchmark
    public Object pendulum() {
        return run(Ensemble.batch(pendulum.batch(), MEMBERS, BatchBenchmark::swing));
    }

    @Benchmark
    @OperationsPerInvocation(PEER_MEMBERS * STEPS)
    public double pendulumRk4() {
        ODEIntegrator integrator = new ClassicalRungeKuttaIntegrator(STEP);
        double sum = 0;
        for (int member = 0; member < MEMBERS; member += MEMBERS / PEER_MEMBERS) {
            sum += integrator.integrate(
                            new PlainEquations(new Pendulum()), new ODEState(0, swing(member)), STEPS * STEP)
                    .getPrimaryState()[0];
        }
        return sum;
    }

    private static Object run(Ensemble ensemble) {
        return new EnsembleSolver(EesScheme.EES_2_7, STEP)
                .finalStates(ensemble, 0, STEPS * STEP)
                .collect(Execution.threads(1));
    }

    private static double[] star(int member) {
        return new double[] {0, 1.68, 0.2, 2.5 - 0.5 * member / MEMBERS, 0, 0};
    }

    /** From small swings to nearly upright. */
    private static double[] swing(int member) {
        return new double[] {3.0 * (member + 1) / MEMBERS, 0};
    }

    private record Pendulum() implements InPlaceODE {

        @Override
        public int getDimension() {
            return 2;
        }

        @Override
        public void computeDerivatives(double t, double[] y, double[] yDot) {
            yDot[0] = y[1];
            yDot[1] = -Math.sin(y[0]);
        }
    }
}
