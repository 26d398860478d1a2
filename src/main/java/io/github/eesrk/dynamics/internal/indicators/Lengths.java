package io.github.eesrk.dynamics.internal.indicators;

import io.github.eesrk.internal.Checks;

/**
 * Keeps a tangent vector's length in range. Scaling by a power of two is exact, so with fixed steps no result depends on
 * when it is done, and it can be rare.
 */
final class Lengths {

    /** A shorter vector would slip under an adaptive integrator's absolute tolerance. */
    private static final double LEAST_SQUARE = 0x1p-20;

    private static final double GREATEST_SQUARE = 0x1p200;

    private Lengths() {}

    static double squared(double[] z, int from, int to) {
        double sum = 0;
        for (int j = from; j < to; j++) {
            sum += z[j] * z[j];
        }
        return sum;
    }

    static boolean isInRange(double squared) {
        return squared >= LEAST_SQUARE && squared <= GREATEST_SQUARE;
    }

    /** Brings the length near 1, and returns the power of two by which the vector was divided. */
    static int rescale(double t, double[] z, int from, int to, double squared) {
        if (!(squared >= Double.MIN_NORMAL && squared < Double.POSITIVE_INFINITY)) {
            throw Checks.failedRun("a tangent vector was lost near time " + t
                    + ": the orbit escapes, its Jacobian is not finite, or the step is far too long");
        }
        int power = Math.getExponent(squared) / 2;
        for (int j = from; j < to; j++) {
            z[j] = Math.scalb(z[j], -power);
        }
        return power;
    }
}
