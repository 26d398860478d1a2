package io.github.eesrk.analysis.internal.trees;

import org.hipparchus.fraction.BigFraction;

/** Where a map on trees takes its values: numbers for a character, sums of forests for a map such as τ⁺. */
public interface Ring<T> {

    T one();

    T times(T left, T right);

    Sum<T> newSum();

    /** A sum that grows in place, and is spent once its total is taken. */
    interface Sum<T> {

        Sum<T> add(BigFraction factor, T term);

        default Sum<T> add(int factor, T term) {
            return add(new BigFraction(factor), term);
        }

        Sum<T> addProduct(int factor, T left, T right);

        T total();
    }
}
