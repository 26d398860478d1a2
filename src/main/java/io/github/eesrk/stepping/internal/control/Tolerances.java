package io.github.eesrk.stepping.internal.control;

import io.github.eesrk.internal.Checks;
import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.ode.nonstiff.StepsizeHelper;

/** The tolerances on the primary state. */
final class Tolerances {

    /** A tolerance finer than round-off is raised to it, up to this factor. Beyond it the request is a mistake. */
    private static final double MOST_RAISE = 1e4;

    private final double[] absolute;
    private final double[] relative;
    private final double[] weights;
    private final int completeDimension;

    Tolerances(StepsizeHelper settings, int completeDimension) {
        this.completeDimension = completeDimension;
        absolute = new double[settings.getMainSetDimension()];
        relative = new double[absolute.length];
        for (int j = 0; j < absolute.length; j++) {
            absolute[j] = settings.getTolerance(j, 0.0);
            relative[j] = settings.getRelativeTolerance(j);
        }
        weights = weightsOf(absolute);
    }

    static void check(double[] absolute, double[] relative) {
        if (absolute.length != relative.length) {
            throw new MathIllegalArgumentException(
                    LocalizedCoreFormats.DIMENSIONS_MISMATCH, absolute.length, relative.length);
        }
        for (int j = 0; j < absolute.length; j++) {
            if (!(absolute[j] >= 0 && relative[j] >= 0 && absolute[j] + relative[j] > 0)
                    || Double.isInfinite(relative[j])) {
                throw Checks.badArgument(
                        "tolerances cannot be negative or both zero, and a relative one is finite, but "
                                + (absolute.length > 1 ? "for component " + j + " " : "") + "the absolute one is "
                                + absolute[j] + " and the relative one " + relative[j]);
            }
        }
    }

    int dimension() {
        return absolute.length;
    }

    /** Secondary equations included. */
    int completeDimension() {
        return completeDimension;
    }

    double at(int component, double size) {
        return absolute[component] + relative[component] * size;
    }

    /** The tolerance, or the round-off where that is coarser. */
    double attainable(int component, double size, double roundOff) {
        double tolerance = at(component, size);
        return tolerance > roundOff ? tolerance : roundOff;
    }

    void checkAttainable(double[] y, double precision, double time) {
        for (int j = 0; j < absolute.length; j++) {
            double size = Math.abs(y[j]);
            if (MOST_RAISE * at(j, size) < precision * size) {
                throw Checks.badArgument("the tolerance of component " + j + ", " + at(j, size)
                        + ", is far below the round-off in its value, " + y[j] + ", at time " + time);
            }
        }
    }

    /**
     * Weights that put the components in one unit: in inverse proportion to the absolute tolerances, and at most 1.
     * The components' own sizes must not enter. They differ between the axes of a tilted orbit, the steps would then be
     * lopsided about its pericentre, and its energy would drift.
     */
    double[] weights() {
        return weights;
    }

    /** The largest finite magnitude, in the one unit, of the primary components that start at the offset. */
    double largestWeighted(double[] values, int offset) {
        double largest = 0;
        for (int j = 0; j < weights.length; j++) {
            double size = weights[j] * Math.abs(values[offset + j]);
            largest = Double.isFinite(size) ? Math.max(largest, size) : largest;
        }
        return largest;
    }

    private static double[] weightsOf(double[] absolute) {
        double finest = Double.MAX_VALUE;
        for (double tolerance : absolute) {
            finest = tolerance > 0 ? Math.min(finest, tolerance) : finest;
        }
        double[] weights = new double[absolute.length];
        for (int j = 0; j < weights.length; j++) {
            weights[j] = absolute[j] > 0 ? finest / absolute[j] : 1;
        }
        return weights;
    }
}
