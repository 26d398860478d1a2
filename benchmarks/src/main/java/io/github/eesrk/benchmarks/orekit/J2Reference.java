package io.github.eesrk.benchmarks.orekit;

import org.hipparchus.ode.nonstiff.ButcherArrayProvider;
import org.hipparchus.ode.nonstiff.LutherIntegrator;
import org.orekit.utils.Constants;

/**
 * The yardstick for orbits under J2, sharing no code with Orekit's forces or with the EES schemes: Luther's tableau at
 * a very short step, with compensated summation. Over a year, rounding is what limits an ordinary run in doubles; a
 * higher order at a longer step does worse, because the rounding of its coefficients makes the energy drift.
 */
final class J2Reference {

    static final double MU = Constants.EIGEN5C_EARTH_MU;
    static final double RADIUS = Constants.EIGEN5C_EARTH_EQUATORIAL_RADIUS;
    static final double J2 = -Constants.EIGEN5C_EARTH_C20;

    private J2Reference() {}

    /** The position and velocity after a span that the step divides. */
    static double[] propagate(double[] start, double span, double step) {
        ButcherArrayProvider tableau = new LutherIntegrator(step);
        double[][] a = tableau.getA();
        double[] b = tableau.getB();
        double[][] slopes = new double[b.length][6];
        double[] y = start.clone();
        double[] lost = new double[6];
        double[] stage = new double[6];
        for (long n = Math.round(span / step); n > 0; n--) {
            slope(y, slopes[0]);
            for (int i = 1; i < b.length; i++) {
                for (int j = 0; j < 6; j++) {
                    stage[j] = y[j] + (step * sum(a[i - 1], i, slopes, j) + lost[j]);
                }
                slope(stage, slopes[i]);
            }
            for (int j = 0; j < 6; j++) {
                double increment = step * sum(b, b.length, slopes, j) + lost[j];
                double next = y[j] + increment;
                lost[j] = increment - (next - y[j]);
                y[j] = next;
            }
        }
        return y;
    }

    static double energy(double[] y) {
        double r2 = y[0] * y[0] + y[1] * y[1] + y[2] * y[2];
        double bulge = J2 * RADIUS * RADIUS / r2 * (3 * y[2] * y[2] / r2 - 1) / 2;
        return (y[3] * y[3] + y[4] * y[4] + y[5] * y[5]) / 2 - MU / Math.sqrt(r2) * (1 - bulge);
    }

    private static double sum(double[] weights, int count, double[][] slopes, int component) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += weights[i] * slopes[i][component];
        }
        return sum;
    }

    private static void slope(double[] y, double[] yDot) {
        double r2 = y[0] * y[0] + y[1] * y[1] + y[2] * y[2];
        double pull = -MU / (r2 * Math.sqrt(r2));
        double bulge = 1.5 * J2 * RADIUS * RADIUS / r2;
        double inPlane = 1 + bulge * (1 - 5 * y[2] * y[2] / r2);
        System.arraycopy(y, 3, yDot, 0, 3);
        yDot[3] = pull * inPlane * y[0];
        yDot[4] = pull * inPlane * y[1];
        yDot[5] = pull * (inPlane + 2 * bulge) * y[2];
    }
}
