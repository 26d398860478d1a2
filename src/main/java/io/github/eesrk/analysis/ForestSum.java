package io.github.eesrk.analysis;

import io.github.eesrk.analysis.internal.trees.Ring;
import io.github.eesrk.internal.Checks;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** A sum of forests with exact rational coefficients: an element of the Connes-Kreimer Hopf algebra. Immutable. */
public final class ForestSum {

    /** The sum with no terms. */
    public static final ForestSum ZERO = new ForestSum(Map.of());

    /** The empty forest. */
    public static final ForestSum ONE = of(Forest.EMPTY);

    static final Ring<ForestSum> RING = new Ring<>() {
        @Override
        public ForestSum one() {
            return ONE;
        }

        @Override
        public ForestSum times(ForestSum left, ForestSum right) {
            return left.times(right);
        }

        @Override
        public Sum<ForestSum> newSum() {
            return new Builder();
        }
    };

    /** No coefficient is zero. */
    private final Map<Forest, BigFraction> terms;

    private ForestSum(Map<Forest, BigFraction> terms) {
        this.terms = terms;
    }

    /**
     * A single forest.
     *
     * @param forest the forest
     * @return the sum of that one term
     */
    public static ForestSum of(Forest forest) {
        return new ForestSum(Map.of(forest, BigFraction.ONE));
    }

    /**
     * A single product of trees.
     *
     * @param trees the trees
     * @return the sum of that one term
     * @throws MathIllegalArgumentException if they have too many nodes for a {@link Forest}
     */
    public static ForestSum of(RootedTree... trees) {
        return of(Forest.of(trees));
    }

    /** {@return the forests whose coefficients are not zero, with those coefficients} */
    public SortedMap<Forest, BigFraction> terms() {
        return Collections.unmodifiableSortedMap(new TreeMap<>(terms));
    }

    /** {@return whether there are no terms} */
    public boolean isZero() {
        return terms.isEmpty();
    }

    /** {@return the number of nodes that it takes to write the sum down} */
    public int weight() {
        return terms.keySet().stream().mapToInt(Forest::order).sum();
    }

    /**
     * Adds.
     *
     * @param other the other sum
     * @return the sum of both
     */
    public ForestSum plus(ForestSum other) {
        return new Builder().add(1, this).add(1, other).total();
    }

    /**
     * Subtracts.
     *
     * @param other the sum to take away
     * @return the difference
     */
    public ForestSum minus(ForestSum other) {
        return new Builder().add(1, this).add(-1, other).total();
    }

    /**
     * Scales.
     *
     * @param factor the number
     * @return the multiple
     */
    public ForestSum times(BigFraction factor) {
        return new Builder().add(factor, this).total();
    }

    /**
     * Multiplies.
     *
     * @param other the other sum
     * @return the product
     * @throws MathIllegalArgumentException if a term would have too many nodes for a {@link Forest}
     */
    public ForestSum times(ForestSum other) {
        return new Builder().addProduct(1, this, other).total();
    }

    /**
     * Puts in what a scheme of some order is known to give. Order 1 gives the paper's •-reduced form, in which a
     * constant is written as a multiple of •.
     *
     * @param order the order of the scheme
     * @return the sum with 1/τ! in place of each tree of at most that many nodes
     * @throws MathIllegalArgumentException if the order is negative
     */
    public ForestSum reduced(int order) {
        Checks.inRange("the order to reduce by", order, 0, Integer.MAX_VALUE);
        Builder reduced = new Builder();
        terms.forEach((forest, coefficient) -> {
            Forest kept = Forest.EMPTY;
            BigFraction factor = coefficient;
            for (RootedTree tree : forest.trees()) {
                if (tree.order() <= order) {
                    factor = factor.divide(tree.factorial());
                } else {
                    kept = kept.with(tree);
                }
            }
            reduced.addTerm(kept, factor);
        });
        return reduced.total();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ForestSum sum && terms.equals(sum.terms);
    }

    @Override
    public int hashCode() {
        return terms.hashCode();
    }

    /** {@return such as {@code [[]] - 1/2 [] []}, with the largest forests first} */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        new TreeMap<>(terms).descendingMap().forEach((forest, coefficient) -> {
            String sign = coefficient.signum() < 0 ? "-" : "+";
            text.append(text.isEmpty() ? sign.replace("+", "") : " " + sign + " ");
            String size = Coefficient.of(coefficient.abs()).toString();
            if (forest.order() == 0) {
                text.append(size);
            } else {
                text.append(size.equals("1") ? "" : size + " ").append(forest);
            }
        });
        return isZero() ? "0" : text.toString();
    }

    private static final class Builder implements Ring.Sum<ForestSum> {

        private final Map<Forest, BigFraction> terms = new HashMap<>();

        @Override
        public Builder add(int factor, ForestSum term) {
            return add(new BigFraction(factor), term);
        }

        @Override
        public Builder add(BigFraction factor, ForestSum term) {
            term.terms.forEach((forest, coefficient) -> addTerm(forest, coefficient.multiply(factor)));
            return this;
        }

        @Override
        public Builder addProduct(int factor, ForestSum left, ForestSum right) {
            left.terms.forEach((leftForest, leftCoefficient) -> {
                BigFraction scaled = factor == 1 ? leftCoefficient : leftCoefficient.multiply(factor);
                right.terms.forEach(
                        (forest, coefficient) -> addTerm(leftForest.times(forest), scaled.multiply(coefficient)));
            });
            return this;
        }

        @Override
        public ForestSum total() {
            terms.values().removeIf(coefficient -> coefficient.signum() == 0);
            return new ForestSum(terms);
        }

        private void addTerm(Forest forest, BigFraction coefficient) {
            terms.merge(forest, coefficient, BigFraction::add);
        }
    }
}
