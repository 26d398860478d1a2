package io.github.eesrk.analysis.internal.trees;

import io.github.eesrk.analysis.internal.Memo;
import io.github.eesrk.analysis.internal.trees.Cuts.TreeCut;
import io.github.eesrk.internal.Checks;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.hipparchus.fraction.BigFraction;

/**
 * A map from trees to a commutative ring, extended to forests by multiplying. These maps are a group under convolution,
 * and this class is that group, for numbers and for sums of forests alike. Values are worked out when first asked for.
 */
public final class MultiplicativeMap<T> {

    /** Above this, the cuts of all trees no longer fit in a few hundred megabytes. */
    public static final int MAX_CUT_ORDER = 12;

    private final Ring<T> ring;
    private final Memo<Tree, T> onTrees;
    private final Memo<Tree, T> onForests = new Memo<>(this::multiplyOut);

    /** Entry k - 1 is the k-th convolution power of this map less the counit. It is zero from k = |τ| + 1 on. */
    private final Memo<Tree, List<T>> reducedPowers = new Memo<>(this::reducedPowersAt);

    /** The rule may use the map that it defines, on smaller trees. */
    private MultiplicativeMap(Ring<T> ring, BiFunction<MultiplicativeMap<T>, Tree, T> rule) {
        this.ring = ring;
        this.onTrees = new Memo<>(tree -> rule.apply(this, tree));
    }

    public static <T> MultiplicativeMap<T> of(Ring<T> ring, Function<Tree, T> rule) {
        return new MultiplicativeMap<>(ring, (self, tree) -> rule.apply(tree));
    }

    public T at(Tree tree) {
        return onTrees.get(tree);
    }

    /** The product over the children of a tree, which stands for their forest. */
    private T atForest(Tree joined) {
        return onForests.get(joined);
    }

    /** A linear combination of forests, each of which the function joins to a root. */
    public <F> T at(Map<F, BigFraction> terms, Function<F, Tree> joined) {
        Ring.Sum<T> value = ring.newSum();
        terms.forEach((forest, coefficient) -> value.add(coefficient, atForest(joined.apply(forest))));
        return value.total();
    }

    public MultiplicativeMap<T> times(MultiplicativeMap<T> next) {
        return of(
                ring,
                tree -> overCuts(1, this, next, tree)
                        .add(1, at(tree))
                        .add(1, next.at(tree))
                        .total());
    }

    public MultiplicativeMap<T> inverse() {
        return new MultiplicativeMap<>(
                ring,
                (inverse, tree) ->
                        overCuts(-1, this, inverse, tree).add(-1, at(tree)).total());
    }

    public MultiplicativeMap<T> involution() {
        return of(
                ring,
                tree -> ring.newSum()
                        .add(tree.order() % 2 == 0 ? 1 : -1, at(tree))
                        .total());
    }

    /** By the binomial series, which ends. */
    public MultiplicativeMap<T> power(BigFraction exponent) {
        List<BigFraction> binomials = new ArrayList<>(List.of(BigFraction.ONE));
        for (int k = 1; k <= MAX_CUT_ORDER; k++) {
            binomials.add(
                    binomials.get(k - 1).multiply(exponent.subtract(k - 1)).divide(k));
        }
        return of(ring, tree -> series(tree, binomials::get));
    }

    /** The logarithm is zero on products of trees, so it is not a map of this kind. */
    public T logarithmAt(Tree tree) {
        return series(tree, k -> new BigFraction(k % 2 == 0 ? -1 : 1, k));
    }

    /** The factors of ζ = ζ⁺ζ⁻. */
    public Parts<T> parts() {
        return new Parts<>(this);
    }

    /**
     * ζ⁺ is even and ζ⁻ odd, so the involution of ζ = ζ⁺ζ⁻ gives ζ̄ζ⁻ = ζ⁺. On each tree the two equations fix both
     * factors, with none of the products of large sums that the square root of ζ*ζ would take.
     */
    public static final class Parts<T> {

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

        public MultiplicativeMap<T> even() {
            return even;
        }

        public MultiplicativeMap<T> odd() {
            return odd;
        }

        private T evenAt(Tree tree) {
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

        private T oddAt(Tree tree) {
            return overCuts(-1, even, odd, tree)
                    .add(1, whole.at(tree))
                    .add(-1, even.at(tree))
                    .total();
        }
    }

    /** The sum of sign × left(P) right(R) over the reduced coproduct. */
    private static <T> Ring.Sum<T> overCuts(
            int sign, MultiplicativeMap<T> left, MultiplicativeMap<T> right, Tree tree) {
        Ring.Sum<T> sum = left.ring.newSum();
        for (TreeCut cut : properCuts(tree)) {
            sum.addProduct(sign * cut.count(), left.atForest(cut.pruned()), right.at(cut.rest()));
        }
        return sum;
    }

    private static List<TreeCut> properCuts(Tree tree) {
        Checks.inRange("the order of a tree whose cuts are needed", tree.order(), 1, MAX_CUT_ORDER);
        return Cuts.proper(tree);
    }

    private T multiplyOut(Tree joined) {
        return joined.order() == 1 ? ring.one() : ring.times(atForest(joined.trunk()), at(joined.branch()));
    }

    private T series(Tree tree, IntFunction<BigFraction> coefficient) {
        List<T> powers = reducedPowers.get(tree);
        Ring.Sum<T> sum = ring.newSum();
        for (int k = 1; k <= powers.size(); k++) {
            sum.add(coefficient.apply(k), powers.get(k - 1));
        }
        return sum.total();
    }

    private List<T> reducedPowersAt(Tree tree) {
        List<TreeCut> cuts = properCuts(tree);
        List<T> powers = new ArrayList<>(List.of(at(tree)));
        for (int k = 2; k <= tree.order(); k++) {
            Ring.Sum<T> sum = ring.newSum();
            for (TreeCut cut : cuts) {
                if (cut.rest().order() >= k - 1) {
                    sum.addProduct(
                            cut.count(),
                            atForest(cut.pruned()),
                            reducedPowers.get(cut.rest()).get(k - 2));
                }
            }
            powers.add(sum.total());
        }
        return powers;
    }
}
