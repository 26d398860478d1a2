package io.github.eesrk.model;

import io.github.eesrk.internal.Checks;

/** The checks on how many numbers a model has and is given. */
final class Sizes {

    private Sizes() {}

    static void checkCounts(long dimension, int parameterCount) {
        if (dimension < 1 || parameterCount < 0 || dimension + parameterCount >= Model.MAX_OPERATIONS) {
            throw Checks.badArgument(
                    "a model needs a dimension of at least 1 and a parameter count of at least 0, below "
                            + Model.MAX_OPERATIONS + " together, but they are " + dimension + " and " + parameterCount);
        }
    }

    static void check(String role, int actual, int expected) {
        if (actual != expected) {
            throw wrong(role, actual, expected);
        }
    }

    private static RuntimeException wrong(String role, int actual, int expected) {
        return Checks.badArgument("the " + role + " has length " + actual + ", but the model needs " + expected);
    }
}
