package io.github.eesrk.benchmarks.field;

import io.github.eesrk.benchmarks.step.StepBenchmark;
import io.github.eesrk.integrator.EesFieldIntegrator;
import io.github.eesrk.problems.Galactic;
import io.github.eesrk.scheme.EesScheme;
import java.util.Arrays;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.ode.FieldExpandableODE;
import org.hipparchus.ode.FieldODEIntegrator;
import org.hipparchus.ode.FieldODEState;
import org.hipparchus.ode.FieldOrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaFieldIntegrator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One step of the galactic orbit with its derivatives by the six initial values. */
@State(Scope.Thread)
@OperationsPerInvocation(FieldBenchmark.STEPS)
public class FieldBenchmark implements FieldOrdinaryDifferentialEquation<Gradient> {

    static final int STEPS = 1000;

    private final Gradient step = Gradient.constant(6, StepBenchmark.STEP);

    @Benchmark
    public FieldODEState<Gradient> ees() {
        return run(new EesFieldIntegrator<>(step.getField(), EesScheme.EES_2_7, step));
    }

    @Benchmark
    public FieldODEState<Gradient> rk4() {
        return run(new ClassicalRungeKuttaFieldIntegrator<>(step.getField(), step));
    }

    private FieldODEState<Gradient> run(FieldODEIntegrator<Gradient> integrator) {
        double[] values = new Galactic().initialState().getPrimaryState();
        Gradient[] y = new Gradient[values.length];
        Arrays.setAll(y, j -> Gradient.variable(y.length, j, values[j]));
        return integrator.integrate(
                new FieldExpandableODE<>(this), new FieldODEState<>(step.multiply(0), y), step.multiply(STEPS));
    }

    @Override
    public int getDimension() {
        return 6;
    }

    @Override
    public Gradient[] computeDerivatives(Gradient t, Gradient[] y) {
        Gradient u1 = y[3].multiply(1 / (1.25 * 1.25));
        Gradient u3 = y[5].multiply(1 / (0.75 * 0.75));
        Gradient well = y[4].square().add(1).add(u1.multiply(y[3])).add(u3.multiply(y[5]));
        Gradient pull = well.reciprocal().multiply(-2);
        return new Gradient[] {
            pull.multiply(u1).add(y[1].multiply(0.25)),
            pull.multiply(y[4]).subtract(y[0].multiply(0.25)),
            pull.multiply(u3),
            y[0].add(y[4].multiply(0.25)),
            y[1].subtract(y[3].multiply(0.25)),
            y[2]
        };
    }
}
