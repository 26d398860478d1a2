package io.github.eesrk.benchmarks.wave;

import io.github.eesrk.benchmarks.harness.PlainEquations;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.scheme.EesScheme;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One step of a wave equation with a million unknowns. */
@State(Scope.Thread)
@OperationsPerInvocation(WaveBenchmark.STEPS)
public class WaveBenchmark {

    static final int UNKNOWNS = 1_000_000;
    static final int STEPS = 20;
    public static final double STEP = 0.125;

    private final Wave wave = new Wave(UNKNOWNS);
    private final ODEState start = wave.initialState();

    @Benchmark
    public ODEState rk4() {
        return new ClassicalRungeKuttaIntegrator(STEP).integrate(wave, start, STEPS * STEP);
    }

    @Benchmark
    public ODEState plain() {
        return new EesIntegrator(EesScheme.EES_2_7, STEP).integrate(new PlainEquations(wave), start, STEPS * STEP);
    }

    @Benchmark
    public ODEState inPlace() {
        return new EesIntegrator(EesScheme.EES_2_7, STEP).integrate(wave, start, STEPS * STEP);
    }
}
