package io.github.eesrk.analysis.internal.arithmetic;

import java.util.List;

/**
 * Arithmetic on vectors with a number for each stage, in a form that is fast at one precision. A number is a vector of
 * length 1. Its degree is how many of the tableau's entries were multiplied to make it.
 */
public interface StageArithmetic<V> {

    /** The cheapest arithmetic that loses nothing of what is known about the entries. */
    static StageArithmetic<?> suiting(Entries tableau) {
        if (tableau.uncertainty() >= DoubleArithmetic.ROUND_OFF) {
            return new DoubleArithmetic();
        }
        return tableau.commonDenominator(ExactArithmetic.AFFORDABLE / tableau.stages())
                .<StageArithmetic<?>>map(ExactArithmetic::new)
                .orElseGet(() -> new FixedPointArithmetic(tableau.uncertainty()));
    }

    /** A vector of degree 1. */
    V entries(List<Estimate> entries);

    /** A vector of degree 0. */
    V ones(int length);

    /** A whole number below 2^53, in the form that can be added to numbers of the given degree. */
    V whole(long value, int degree);

    /** The product stage by stage. */
    V times(V left, V right);

    /** Adds a number to every stage. */
    V plus(V vector, V number);

    /** The product of each row with the vector. A row may be shorter than the vector. */
    V apply(List<V> rows, V vector);

    Estimate value(V number, int degree);

    /** The absolute value. */
    double size(V number, int degree);

    double error(V number);

    default boolean vanishes(V number) {
        return size(number, 0) <= error(number);
    }
}
