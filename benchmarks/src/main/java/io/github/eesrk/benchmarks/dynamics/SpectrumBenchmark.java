package io.github.eesrk.benchmarks.dynamics;

import io.github.eesrk.adjoint.DifferentiableODE;
import io.github.eesrk.dynamics.Lyapunov;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.problems.Lorenz;
import io.github.eesrk.scheme.EesScheme;
import org.hipparchus.ode.ODEState;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The Lorenz spectrum to t = 1000. EES(2,7) and RK4 both have four stages, so equal steps are equal evaluations. */
@State(Scope.Thread)
public class SpectrumBenchmark {

    private static final double STEP = 0.01;
    private static final int SPAN = 1000;

    private final double[] start = {1, 1, 1};
    private final DifferentiableODE model = new Lorenz().equations();

    @Benchmark
    public double[] model() {
        return spectrum(model);
    }

    @Benchmark
    public double[] jacobians() {
        return spectrum(DifferentiableODE.fromJacobians(new Variational.Lorenz()));
    }

    @Benchmark
    public double[] variational() {
        return Variational.exponents(new Variational.Lorenz(), start, STEP, 1, SPAN);
    }

    private double[] spectrum(DifferentiableODE ode) {
        return Lyapunov.spectrum(new EesIntegrator(EesScheme.EES_2_7, STEP), ode, new ODEState(0, start), SPAN)
                .exponents();
    }
}
