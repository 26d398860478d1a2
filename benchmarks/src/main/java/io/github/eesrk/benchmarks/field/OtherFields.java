package io.github.eesrk.benchmarks.field;

import io.github.eesrk.benchmarks.harness.BusyJvm;
import io.github.eesrk.integrator.EesFieldIntegrator;
import io.github.eesrk.scheme.EesScheme;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.analysis.differentiation.UnivariateDerivative1;
import org.hipparchus.ode.FieldExpandableODE;
import org.hipparchus.ode.FieldODEIntegrator;
import org.hipparchus.ode.FieldODEState;
import org.hipparchus.ode.FieldOrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaFieldIntegrator;
import org.hipparchus.util.Binary64;
import org.hipparchus.util.MathArrays;

/** The Field integrators' share of a {@link BusyJvm}: a pendulum on three fields, bare and watched. */
public final class OtherFields implements Runnable {

    @Override
    public void run() {
        for (EesScheme scheme : EesScheme.catalogue()) {
            swing(scheme, new Binary64(1));
            swing(scheme, new UnivariateDerivative1(1, 1));
            swing(scheme, Gradient.variable(2, 0, 1));
        }
    }

    private static <T extends CalculusFieldElement<T>> void swing(EesScheme scheme, T angle) {
        T step = angle.newInstance(0.01);
        swing(new EesFieldIntegrator<>(angle.getField(), scheme, step), angle);
        swing(new ClassicalRungeKuttaFieldIntegrator<>(angle.getField(), step), angle);
    }

    private static <T extends CalculusFieldElement<T>> void swing(FieldODEIntegrator<T> integrator, T angle) {
        T[] y = MathArrays.buildArray(angle.getField(), 2);
        y[0] = angle;
        FieldODEState<T> start = new FieldODEState<>(angle.newInstance(0), y);
        FieldExpandableODE<T> pendulum = new FieldExpandableODE<>(new Pendulum<T>());
        integrator.integrate(pendulum, start, angle.newInstance(10));
        integrator.addStepHandler(step -> step.getCurrentState().getPrimaryState());
        integrator.integrate(pendulum, start, angle.newInstance(10));
    }

    private record Pendulum<T extends CalculusFieldElement<T>>() implements FieldOrdinaryDifferentialEquation<T> {

        @Override
        public int getDimension() {
            return 2;
        }

        @Override
        public T[] computeDerivatives(T t, T[] y) {
            T[] yDot = y.clone();
            yDot[0] = y[1];
            yDot[1] = y[0].sin().negate();
            return yDot;
        }
    }
}
