package io.github.eesrk.benchmarks.gradient;

import io.github.eesrk.adjoint.Sensitivity;
import io.github.eesrk.adjoint.Strategy;
import io.github.eesrk.integrator.EesIntegrator;
import org.hipparchus.ode.ODEState;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One step of a neural ODE's gradient under each strategy, and one step of the plain solve. */
@State(Scope.Thread)
@OperationsPerInvocation(GradientBenchmark.STEPS)
public class GradientBenchmark {

    static final int STEPS = 2000;
    static final int DIMENSION = 32;

    private final NetworkTask task = new NetworkTask(DIMENSION, STEPS);

    @Benchmark
    public ODEState forward() {
        return new EesIntegrator(NetworkTask.SCHEME, NetworkTask.STEP)
                .integrate(task.network(), task.start(), task.end());
    }

    @Benchmark
    public Sensitivity reversible() {
        return task.gradient(Strategy.reversible());
    }

    @Benchmark
    public Sensitivity selfChecking() {
        return task.gradient(Strategy.selfChecking());
    }

    /** No stretch meets a tolerance of 0. */
    @Benchmark
    public Sensitivity allRecomputed() {
        return task.gradient(Strategy.selfChecking(32, 0, 0));
    }

    @Benchmark
    public Sensitivity checkpointed() {
        return task.gradient(Strategy.checkpointed(32));
    }
}
