package io.github.eesrk.integrator;

import io.github.eesrk.stepping.InPlaceODE;
import io.github.eesrk.stepping.internal.StateChecks;
import java.util.Arrays;
import org.hipparchus.ode.SecondOrderODE;

/** As Hipparchus's {@code FirstOrderConverter}, which would pass over a result of the wrong length. */
record FirstOrderForm(SecondOrderODE equations) implements InPlaceODE {

    @Override
    public int getDimension() {
        return 2 * equations.getDimension();
    }

    @Override
    public void computeDerivatives(double t, double[] y, double[] yDot) {
        int n = y.length / 2;
        double[] accelerations =
                equations.computeSecondDerivatives(t, Arrays.copyOf(y, n), Arrays.copyOfRange(y, n, y.length));
        StateChecks.dimension("second derivative", accelerations.length, n, t);
        System.arraycopy(y, n, yDot, 0, n);
        System.arraycopy(accelerations, 0, yDot, n, n);
    }
}
