package io.github.eesrk.dynamics.internal.indicators;

import io.github.eesrk.internal.Checks;

/**
 * The length of one tangent vector, which it keeps from overflowing. Scaling by a power of two is exact, so with fixed
 * steps no result depends on when it is done, and it can be rare.
 */
final class VectorLength {

    private static final double LOG_2 = Math.log(2);

    /** A shorter vector would slip under an adaptive integrator's absolute tolerance. */
    private static final double LEAST_SQUARE = 0x1p-20;

    private static final double GREATEST_SQUARE = 0x1p200;

    private double squared;
    private long halvings;

    /** Measures the components from one index up to another, and scales them back if they have left the range. */
    void measure(double t, double[] z, int from, int to) {
        squared = 0;
        for (int j = from; j < to; j++) {
            squared += z[j] * z[j];
        }
        if (squared >= LEAST_SQUARE && squared <= GREATEST_SQUARE) {
            return;
        }
        if (!(squared >= Double.MIN_NORMAL && squared < Double.POSITIVE_INFINITY)) {
            throw Checks.failedRun("a tangent vector was lost near time " + t + ": the orbit escapes, its Jacobian is"
                    + " not finite, an event erases every perturbation, or the step is far too long");
        }
        int power = Math.getExponent(squared) / 2;
        for (int j = from; j < to; j++) {
            z[j] = Math.scalb(z[j], -power);
        }
        squared = Math.scalb(squared, -2 * power);
        halvings += power;
    }

    /** The length of the vector as it is stored. */
    double stored() {
        return Math.sqrt(squared);
    }

    /** The logarithm of the length that it would have if it had never been scaled. */
    double logarithm() {
        return 0.5 * Math.log(squared) + LOG_2 * (double) halvings;
    }
}
