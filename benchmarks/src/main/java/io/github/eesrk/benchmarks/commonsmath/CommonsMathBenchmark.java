package io.github.eesrk.benchmarks.commonsmath;

import io.github.eesrk.benchmarks.model.HandGalactic;
import io.github.eesrk.benchmarks.step.StepBenchmark;
import io.github.eesrk.commonsmath.CommonsMathEesIntegrator;
import io.github.eesrk.problems.Galactic;
import io.github.eesrk.scheme.EesScheme;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.FirstOrderIntegrator;
import org.apache.commons.math3.ode.events.EventHandler;
import org.apache.commons.math3.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.apache.commons.math3.ode.sampling.StepHandler;
import org.apache.commons.math3.ode.sampling.StepInterpolator;
import org.hipparchus.ode.ODEState;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One step of the galactic orbit in Commons Math code. */
@State(Scope.Thread)
@OperationsPerInvocation(StepBenchmark.STEPS)
public class CommonsMathBenchmark implements FirstOrderDifferentialEquations, EventHandler, StepHandler {

    @Param({"ees", "rk4"})
    public String integrator;

    private final HandGalactic galactic = new HandGalactic();
    private final ODEState start = new Galactic().initialState();
    private double seen;

    @Benchmark
    public double bare() {
        return run(create());
    }

    @Benchmark
    public double eventHandler() {
        FirstOrderIntegrator watched = create();
        watched.addEventHandler(this, 1, 1e-12, 100);
        return run(watched);
    }

    @Benchmark
    public double stepHandler() {
        FirstOrderIntegrator watched = create();
        watched.addStepHandler(this);
        return run(watched);
    }

    private FirstOrderIntegrator create() {
        return integrator.equals("ees")
                ? new CommonsMathEesIntegrator(EesScheme.EES_2_7, StepBenchmark.STEP)
                : new ClassicalRungeKuttaIntegrator(StepBenchmark.STEP);
    }

    private double run(FirstOrderIntegrator chosen) {
        double[] y = start.getPrimaryState();
        chosen.integrate(this, 0, y, StepBenchmark.STEPS * StepBenchmark.STEP, y);
        return y[0] + seen;
    }

    @Override
    public int getDimension() {
        return galactic.getDimension();
    }

    @Override
    public void computeDerivatives(double t, double[] y, double[] yDot) {
        galactic.computeDerivatives(t, y, yDot);
    }

    @Override
    public void init(double t0, double[] y0, double t) {
        seen = 0;
    }

    @Override
    public void handleStep(StepInterpolator step, boolean isLast) {
        step.setInterpolatedTime(step.getCurrentTime());
        seen += step.getInterpolatedState()[3];
    }

    @Override
    public double g(double t, double[] y) {
        return y[4];
    }

    @Override
    public Action eventOccurred(double t, double[] y, boolean increasing) {
        seen++;
        return Action.CONTINUE;
    }

    @Override
    public void resetState(double t, double[] y) {}
}
