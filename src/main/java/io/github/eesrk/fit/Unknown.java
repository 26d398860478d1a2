package io.github.eesrk.fit;

import io.github.eesrk.internal.Checks;

/**
 * A parameter or an initial value that a fit varies.
 *
 * @param index its index among the parameters, or in the state
 */
record Unknown(String name, boolean isParameter, int index, boolean isPositive, double lower, double upper) {

    Unknown {
        lower = isPositive ? Math.max(lower, Double.MIN_NORMAL) : lower;
        if (!(lower < upper)) {
            throw Checks.badArgument("the bounds of " + name + " leave it no room");
        }
    }

    void checkGuess(double guess) {
        Checks.require(!isPositive || guess > 0, "guess of " + name + " must be positive", guess);
        Checks.require(
                guess >= lower && guess <= upper,
                "guess of " + name + " must be from " + lower + " to " + upper,
                guess);
    }
}
