package io.github.eesrk.analysis;

import org.hipparchus.fraction.BigFraction;

/** Where a map on trees takes its values: numbers for a character, sums of forests for a map such as τ⁺. */
interface Ring<T> {

    Ring<Coefficient> NUMBERS = new Ring<>() {
        @Override
        public Coefficient one() {
            return Coefficient.ONE;
        }

        @Override
        public Coefficient times(Coefficient left, Coefficient right) {
            return left.multiply(right);
        }

        @Override
        public Sum<Coefficient> newSum() {
            return new NumberSum();
        }
    };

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

    /** The sum of {@link #NUMBERS}. */
    final class NumberSum implements Sum<Coefficient> {

        private Coefficient total = Coefficient.ZERO;

        @Override
        public Sum<Coefficient> add(BigFraction factor, Coefficient term) {
            total = total.add(factor.equals(BigFraction.ONE) ? term : term.multiply(Coefficient.of(factor)));
            return this;
        }

        @Override
        public Sum<Coefficient> addProduct(int factor, Coefficient left, Coefficient right) {
            return add(factor, left.multiply(right));
        }

        @Override
        public Coefficient total() {
            return total;
        }
    }
}
