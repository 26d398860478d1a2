package io.github.eesrk.benchmarks.model;

import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.stepping.InPlaceODE;
import org.hipparchus.ode.ODEState;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One step of 50 bodies by EES(2,7). */
@State(Scope.Thread)
@OperationsPerInvocation(BodiesBenchmark.STEPS)
public class BodiesBenchmark {

    static final int STEPS = 500;

    private static final double STEP = 1e-3;

    /** The JIT has some hundred methods to compile, which takes longer than the harness warms up. */
    private static final long WARM_UP_NANOS = 3_000_000_000L;

    @Param({"model", "hand"})
    public String form;

    private final ODEState start = Bodies.start();
    private InPlaceODE equations;

    @Setup
    public void prepare() {
        boolean model = form.equals("model");
        equations = model ? Bodies.model().with(Bodies.masses()) : new Bodies();
        long begun = System.nanoTime();
        while (model && System.nanoTime() - begun < WARM_UP_NANOS) {
            step();
        }
    }

    @Benchmark
    public ODEState step() {
        return new EesIntegrator(EesScheme.EES_2_7, STEP).integrate(equations, start, STEPS * STEP);
    }
}
