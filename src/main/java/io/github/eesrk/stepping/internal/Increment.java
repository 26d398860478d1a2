package io.github.eesrk.stepping.internal;

import java.util.Arrays;

/**
 * The arrays of a compensated step. Its stages add to a sum, which starts as the remainder of the step before and is
 * small beside the state, so it loses little to rounding. The state is rounded once, and what that drops is the next
 * remainder (Kahan, 1965).
 */
final class Increment {

    /** The step's start plus the sum so far, where the equations are evaluated. */
    final double[] state;

    private double[] ownSum = Step.NO_REMAINDER;

    Increment(int dimension) {
        state = new double[dimension];
    }

    /** The array to sum in: the caller's remainder itself, or zeros if it keeps none. */
    double[] open(double[] remainder) {
        if (remainder.length > 0) {
            return remainder;
        }
        if (ownSum.length == 0) {
            ownSum = new double[state.length];
        }
        Arrays.fill(ownSum, 0);
        return ownSum;
    }

    /** Hands over the state, and turns the sum into the remainder. */
    void close(double[] from, double[] sum, double[] to) {
        for (int j = 0; j < state.length; j++) {
            sum[j] -= state[j] - from[j];
            to[j] = state[j];
        }
    }
}
