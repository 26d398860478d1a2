package io.github.eesrk.analysis.internal.arithmetic;

/**
 * A vector of doubles, each with a bound on its error. The bounds grow by the values that really occur, not by what
 * they would be without cancellation, which is what keeps them useful for schemes with many negative entries.
 */
final class Bounds {

    final double[] values;
    final double[] errors;

    Bounds(int length) {
        values = new double[length];
        errors = new double[length];
    }

    /** The error that the product of two entries inherits. */
    double productError(Bounds other, int i) {
        return Math.abs(values[i]) * other.errors[i] + errors[i] * (Math.abs(other.values[i]) + other.errors[i]);
    }

    /** The error that the product of this row with a vector inherits. */
    double dotError(Bounds vector) {
        double error = 0;
        for (int j = 0; j < values.length; j++) {
            error += productError(vector, j);
        }
        return error;
    }
}
