package io.github.eesrk.dynamics.internal.orbits;

import io.github.eesrk.internal.Scatter;
import java.util.Arrays;
import org.hipparchus.linear.RealVector;
import org.hipparchus.ode.OrdinaryDifferentialEquation;

/**
 * How equations depend on time over an arc. A state that comes back is a periodic orbit only if the equations have
 * come back too.
 */
final class Forcing {

    private static final int SAMPLES = 64;
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    /** Fractions of a component's derivative: what rounding may change, and what a period typed to five digits may. */
    private static final double ROUNDING = 1e-9;

    private static final double MISMATCH = 1e-3;

    private final OrdinaryDifferentialEquation ode;
    private final double[] y;
    private final double[] times = new double[SAMPLES];
    private final double[][] rates = new double[SAMPLES][];
    private final double[] variations;
    private final double[] rounding;

    Forcing(OrdinaryDifferentialEquation ode, Arc arc) {
        this.ode = ode;
        // A little off the orbit, since a parametric force vanishes at its point of rest.
        RealVector scales = arc.ranges().scales();
        y = arc.start().getPrimaryState();
        Arrays.setAll(y, j -> y[j] + 1e-3 * Math.abs(Scatter.weight(j)) * scales.getEntry(j));
        Arrays.setAll(times, k -> arc.start().getTime() + (k + 1) * GOLDEN % 1 * arc.duration());
        Arrays.setAll(rates, k -> ode.computeDerivatives(times[k], y.clone()).clone());
        variations = new double[y.length];
        rounding = new double[y.length];
        for (int j = 0; j < y.length; j++) {
            rounding[j] = ROUNDING * (Math.abs(rates[0][j]) + scales.getEntry(j) / arc.duration());
            for (double[] rate : rates) {
                variations[j] = Math.max(variations[j], Math.abs(rate[j] - rates[0][j]));
            }
        }
    }

    boolean exists() {
        for (int j = 0; j < y.length; j++) {
            if (variations[j] > rounding[j]) {
                return true;
            }
        }
        return false;
    }

    boolean repeatsAfter(double period) {
        for (int k = 0; k < SAMPLES; k++) {
            double[] later = ode.computeDerivatives(times[k] + period, y.clone());
            for (int j = 0; j < y.length; j++) {
                if (Math.abs(later[j] - rates[k][j]) > MISMATCH * variations[j] + rounding[j]) {
                    return false;
                }
            }
        }
        return true;
    }
}
