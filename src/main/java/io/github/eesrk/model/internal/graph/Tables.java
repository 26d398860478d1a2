package io.github.eesrk.model.internal.graph;

/**
 * The operations on a list, for generated code and the interpreter alike. Their cost hardly depends on its length. A
 * row that lies outside a list stands for the nearest one.
 */
public final class Tables {

    /** In a list of the indices of parameters, a row that has none. */
    public static final int NO_PARAMETER = -1;

    private Tables() {}

    /** The row of the last of the increasing knots that is at most x, or -1. */
    public static double search(double[] knots, double x) {
        int last = knots.length - 1;
        if (!(x >= knots[0] && x < knots[last])) {
            return x >= knots[last] ? last : -1;
        }
        // The first probe is the answer for evenly spaced knots.
        int row = Math.min((int) ((x - knots[0]) / (knots[last] - knots[0]) * last), last - 1);
        for (int low = 0, high = last; ; row = (low + high) >>> 1) {
            if (x < knots[row]) {
                high = row;
            } else if (x >= knots[row + 1]) {
                low = row + 1;
            } else {
                return row;
            }
        }
    }

    public static double item(double[] list, double row) {
        return list[Math.max(0, Math.min((int) row, list.length - 1))];
    }

    /** The parameter that a row names, or 0. */
    public static double pick(double[] indices, double row, double[] parameters) {
        int index = (int) item(indices, row);
        return index == NO_PARAMETER ? 0 : parameters[index];
    }

    /** Adds a term to the sum for the parameter that a row names. Returns 0, since every operation has a result. */
    public static double scatter(double[] indices, double row, double term, double[] sums) {
        int index = (int) item(indices, row);
        if (index != NO_PARAMETER) {
            sums[index] += term;
        }
        return 0;
    }
}
