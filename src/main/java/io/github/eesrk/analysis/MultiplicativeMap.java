package io.github.eesrk.analysis;

import io.github.eesrk.analysis.Cuts.Cut;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.hipparchus.fraction.BigFraction;

/**
 * A map from trees to a commutative ring, extended to forests by multiplying. These maps are a group under convolution,
 * and this class is that group, for numbers and for sums of forests alike. Values are worked out when first asked for.
 */
final class MultiplicativeMap<T> {

    /** Above this, the cuts of all trees no longer fit in a few hundred megabytes. */
    static final int MAX_CUT_ORDER = 12;

    private final Ring<T> ring;
    private final Memo<RootedTree, T> onTrees;
    private final Memo<Forest, T> onForests = new Memo<>(this::multiplyOut);

    /** Entry k - 1 is the k-th convolution power of this map less the counit. It is zero from k = |τ| + 1 on. */
    private final Memo<RootedTree, List<T>> reducedPowers = new Memo<>(this::reducedPowersAt);

    /** The rule may use the map that it defines, on smaller trees. */
    private MultiplicativeMap(Ring<T> ring, BiFunction<MultiplicativeMap<T>, RootedTree, T> rule) {
        this.ring = ring;
        this.onTrees = new Memo<>(tree -> rule.apply(this, tree));
    }

    static <T> MultiplicativeMap<T> of(Ring<T> ring, Function<RootedTree, T> rule) {
        return new MultiplicativeMap<>(ring, (self, tree) -> rule.apply(tree));
    }

    T at(RootedTree tree) {
        return onTrees.get(tree);
    }

    T at(Forest forest) {
        return onForests.get(forest);
    }

    T at(ForestSum sum) {
        Ring.Sum<T> value = ring.newSum();
        sum.terms().forEach((forest, coefficient) -> value.add(coefficient, at(forest)));
        return value.total();
    }

    MultiplicativeMap<T> times(MultiplicativeMap<T> next) {
        return of(
                ring,
                tree -> overCuts(1, this, next, tree)
                        .add(1, at(tree))
                        .add(1, next.at(tree))
                        .total());
    }

    MultiplicativeMap<T> inverse() {
        return new MultiplicativeMap<>(
                ring,
                (inverse, tree) ->
                        overCuts(-1, this, inverse, tree).add(-1, at(tree)).total());
    }

    MultiplicativeMap<T> involution() {
        return of(
                ring,
                tree -> ring.newSum()
                        .add(tree.order() % 2 == 0 ? 1 : -1, at(tree))
                        .total());
    }

    /** By the binomial series, which ends. */
    MultiplicativeMap<T> power(BigFraction exponent) {
        List<BigFraction> binomials = new ArrayList<>(List.of(BigFraction.ONE));
        for (int k = 1; k <= MAX_CUT_ORDER; k++) {
            binomials.add(
                    binomials.get(k - 1).multiply(exponent.subtract(k - 1)).divide(k));
        }
        return of(ring, tree -> series(tree, binomials::get));
    }

    /** The logarithm is zero on products of trees, so it is not a map of this kind. */
    T logarithmAt(RootedTree tree) {
        return series(tree, k -> new BigFraction(k % 2 == 0 ? -1 : 1, k));
    }

    /** The factors of ζ = ζ⁺ζ⁻. */
    Parts<T> parts() {
        return new Parts<>(this);
    }

    /**
     * ζ⁺ is even and ζ⁻ odd, so the involution of ζ = ζ⁺ζ⁻ gives ζ̄ζ⁻ = ζ⁺. On each tree the two equations fix both
     * factors, with none of the products of large sums that the square root of ζ*ζ would take.
     */
    static final class Parts<T> {

        private final MultiplicativeMap<T> whole;
        private final MultiplicativeMap<T> involution;
        private final MultiplicativeMap<T> even;
        private final MultiplicativeMap<T> odd;

        private Parts(MultiplicativeMap<T> whole) {
            this.whole = whole;
            involution = whole.involution();
            even = of(whole.ring, this::evenAt);
            odd = of(whole.ring, this::oddAt);
        }

        MultiplicativeMap<T> even() {
            return even;
        }

        MultiplicativeMap<T> odd() {
            return odd;
        }

        private T evenAt(RootedTree tree) {
            Ring.Sum<T> value = whole.ring.newSum();
            if (tree.order() % 2 == 0) {
                value.add(
                                BigFraction.ONE_HALF,
                                overCuts(1, involution, odd, tree).total())
                        .add(BigFraction.ONE_HALF, overCuts(-1, even, odd, tree).total())
                        .add(1, whole.at(tree));
            }
            return value.total();
        }

        private T oddAt(RootedTree tree) {
            return overCuts(-1, even, odd, tree)
                    .add(1, whole.at(tree))
                    .add(-1, even.at(tree))
                    .total();
        }
    }

    /** The sum of sign × left(P) right(R) over the reduced coproduct. */
    private static <T> Ring.Sum<T> overCuts(
            int sign, MultiplicativeMap<T> left, MultiplicativeMap<T> right, RootedTree tree) {
        Ring.Sum<T> sum = left.ring.newSum();
        for (Cut cut : properCuts(tree)) {
            sum.addProduct(sign * cut.count(), left.at(cut.pruned()), right.at(cut.rest()));
        }
        return sum;
    }

    private static List<Cut> properCuts(RootedTree tree) {
        Refusals.inRange("the order of a tree whose cuts are needed", tree.order(), 1, MAX_CUT_ORDER);
        return Cuts.proper(tree);
    }

    private T multiplyOut(Forest forest) {
        return forest.order() == 0 ? ring.one() : ring.times(at(forest.withoutLargest()), at(forest.largest()));
    }

    private T series(RootedTree tree, IntFunction<BigFraction> coefficient) {
        List<T> powers = reducedPowers.get(tree);
        Ring.Sum<T> sum = ring.newSum();
        for (int k = 1; k <= powers.size(); k++) {
            sum.add(coefficient.apply(k), powers.get(k - 1));
        }
        return sum.total();
    }

    private List<T> reducedPowersAt(RootedTree tree) {
        List<Cut> cuts = properCuts(tree);
        List<T> powers = new ArrayList<>(List.of(at(tree)));
        for (int k = 2; k <= tree.order(); k++) {
            Ring.Sum<T> sum = ring.newSum();
            for (Cut cut : cuts) {
                if (cut.rest().order() >= k - 1) {
                    sum.addProduct(
                            cut.count(),
                            at(cut.pruned()),
                            reducedPowers.get(cut.rest()).get(k - 2));
                }
            }
            powers.add(sum.total());
        }
        return powers;
    }
}
