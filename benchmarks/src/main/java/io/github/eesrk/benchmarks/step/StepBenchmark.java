package io.github.eesrk.benchmarks.step;

import io.github.eesrk.benchmarks.harness.CountingDetector;
import io.github.eesrk.benchmarks.harness.PlainEquations;
import io.github.eesrk.benchmarks.model.HandGalactic;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.problems.Galactic;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.stepping.InPlaceODE;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One step of the galactic orbit, by EES(2,7) and by classical RK4, which both have four stages. */
@State(Scope.Thread)
@OperationsPerInvocation(StepBenchmark.STEPS)
public class StepBenchmark {

    public static final int STEPS = 20_000;
    public static final double STEP = 1.0 / 40;

    private final InPlaceODE galactic = new HandGalactic();
    private final OrdinaryDifferentialEquation plain = new PlainEquations(galactic);
    private final ODEState start = new Galactic().initialState();
    private final InlinedGalactic inlined = new InlinedGalactic(EesScheme.EES_2_7);
    private double watched;

    /** The two integrators that each case runs. */
    @State(Scope.Thread)
    public static class Contender {

        @Param({"ees", "rk4"})
        public String integrator;

        ODEIntegrator create() {
            return integrator.equals("ees")
                    ? new EesIntegrator(EesScheme.EES_2_7, STEP)
                    : new ClassicalRungeKuttaIntegrator(STEP);
        }
    }

    @Benchmark
    public ODEState plain(Contender contender) {
        return contender.create().integrate(plain, start, STEPS * STEP);
    }

    @Benchmark
    public long detector(Contender contender) {
        ODEIntegrator integrator = contender.create();
        CountingDetector detector = new CountingDetector(4);
        integrator.addEventDetector(detector);
        integrator.integrate(plain, start, STEPS * STEP);
        return detector.count();
    }

    @Benchmark
    public double handler(Contender contender) {
        ODEIntegrator integrator = contender.create();
        integrator.addStepHandler(step -> watched += step.getCurrentState().getPrimaryState()[3]);
        integrator.integrate(plain, start, STEPS * STEP);
        return watched;
    }

    @Benchmark
    public ODEState inPlace() {
        return new EesIntegrator(EesScheme.EES_2_7, STEP).integrate(galactic, start, STEPS * STEP);
    }

    @Benchmark
    public double[] inlined() {
        return inlined.run(start.getPrimaryState(), STEP, STEPS);
    }
}
