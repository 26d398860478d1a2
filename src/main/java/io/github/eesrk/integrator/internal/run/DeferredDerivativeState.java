package io.github.eesrk.integrator.internal.run;

import java.io.Serial;
import java.util.function.Supplier;
import org.hipparchus.ode.ODEStateAndDerivative;

/**
 * A state without secondary parts whose derivative is evaluated when asked for. The two-register loop overwrites the
 * derivative at a step's start, and keeping it would cost every run an array for the sake of a rare question.
 */
final class DeferredDerivativeState extends ODEStateAndDerivative {

    @Serial
    private static final long serialVersionUID = 1L;

    private final transient Supplier<double[]> derivative;

    DeferredDerivativeState(double time, double[] state, Supplier<double[]> derivative) {
        super(time, state, new double[0]);
        this.derivative = derivative;
    }

    @Override
    public double[] getPrimaryDerivative() {
        return derivative.get();
    }

    @Override
    public double[] getCompleteDerivative() {
        return derivative.get();
    }

    @Override
    public double[] getSecondaryDerivative(int index) {
        return index == 0 ? derivative.get() : super.getSecondaryDerivative(index);
    }

    @Serial
    private Object writeReplace() {
        return new ODEStateAndDerivative(getTime(), getPrimaryState(), getPrimaryDerivative());
    }
}
