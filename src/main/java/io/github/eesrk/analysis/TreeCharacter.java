package io.github.eesrk.analysis;

import io.github.eesrk.analysis.internal.conditions.ElementaryWeights;
import io.github.eesrk.analysis.internal.trees.MultiplicativeMap;
import io.github.eesrk.analysis.internal.trees.Ring;
import java.util.function.Function;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * An element of the Butcher group: the coefficients ψ(τ) of a B-series, which multiply over the trees of a forest.
 * Values are worked out when first asked for, exactly if the tableau is exact and otherwise with error bounds.
 *
 * <p>Products, inverses, involutions and adjoints of tableaux are tableaux again and cost one stage vector for each
 * tree. Everything else sums over cuts, and refuses trees of more than {@value ForestMap#MAX_ORDER} nodes.
 */
public final class TreeCharacter {

    private static final Ring<Coefficient> NUMBERS = new Ring<>() {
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

    private final MultiplicativeMap<Coefficient> map;
    private final @Nullable Tableau tableau;

    private TreeCharacter(MultiplicativeMap<Coefficient> map, @Nullable Tableau tableau) {
        this.map = map;
        this.tableau = tableau;
    }

    /**
     * The elementary weights of a scheme.
     *
     * @param tableau the scheme, explicit or implicit
     * @return its character
     */
    public static TreeCharacter of(Tableau tableau) {
        ElementaryWeights<?> weights = ElementaryWeights.of(tableau.estimates());
        Precision precision = tableau.precision();
        return new TreeCharacter(
                MultiplicativeMap.of(NUMBERS, tree -> Coefficient.of(weights.at(tree), precision)), tableau);
    }

    /**
     * Any B-series.
     *
     * @param weights the value on each tree; it must always give the same
     * @return the character
     */
    public static TreeCharacter of(Function<RootedTree, Coefficient> weights) {
        return derived(MultiplicativeMap.of(NUMBERS, tree -> weights.apply(RootedTree.wrap(tree))));
    }

    /** {@return the character of the exact flow, 1/τ!} */
    public static TreeCharacter exactFlow() {
        return of(tree -> Coefficient.of(1, tree.factorial()));
    }

    /** {@return the counit ε, the character of standing still} */
    public static TreeCharacter identity() {
        return of(tree -> Coefficient.ZERO);
    }

    /**
     * Evaluates on a tree.
     *
     * @param tree τ
     * @return ψ(τ)
     * @throws MathIllegalArgumentException if the tree's cuts are needed and it is too large
     */
    public Coefficient at(RootedTree tree) {
        return map.at(tree.tree());
    }

    /**
     * Evaluates on a sum of forests, such as τ⁺.
     *
     * @param sum the sum
     * @return the value
     * @throws MathIllegalArgumentException if a tree's cuts are needed and it is too large
     */
    public Coefficient at(ForestSum sum) {
        return map.at(sum.terms(), Forest::joined);
    }

    /**
     * Composes.
     *
     * @param next φ, which acts second
     * @return ψφ
     */
    public TreeCharacter times(TreeCharacter next) {
        if (tableau != null && next.tableau != null && tableau.stages() + next.tableau.stages() <= Tableau.MAX_STAGES) {
            return of(tableau.andThen(next.tableau));
        }
        return derived(map.times(next.map));
    }

    /** {@return ψ⁻¹, which undoes ψ} */
    public TreeCharacter inverse() {
        return tableau != null ? of(tableau.adjoint().reversed()) : derived(map.inverse());
    }

    /** {@return ψ̄, the step with the other sign: (-1)<sup>|τ|</sup> ψ(τ)} */
    public TreeCharacter involution() {
        return tableau != null ? of(tableau.reversed()) : derived(map.involution());
    }

    /** {@return ψ*, the character of the adjoint scheme: the inverse of ψ̄} */
    public TreeCharacter adjoint() {
        return tableau != null ? of(tableau.adjoint()) : inverse().involution();
    }

    /**
     * Takes a rational power under composition.
     *
     * @param exponent q = m/n
     * @return the one character whose n-th power is ψ<sup>m</sup>
     */
    public TreeCharacter power(BigFraction exponent) {
        return derived(map.power(exponent));
    }

    /** {@return ψ⁻, the odd factor in ψ = ψ⁺ψ⁻, whose square is ψ*ψ} */
    public TreeCharacter symmetricPart() {
        return derived(map.parts().odd());
    }

    /** {@return ψ⁺, the even factor in ψ = ψ⁺ψ⁻} */
    public TreeCharacter antisymmetricPart() {
        return derived(map.parts().even());
    }

    /**
     * Reads the modified equation y' = Σ h<sup>|τ|-1</sup> β(τ)/σ(τ) F(τ)(y), whose exact flow over h is this step.
     *
     * @param tree τ
     * @return β(τ), the logarithm of ψ
     * @throws MathIllegalArgumentException if the tree has more than {@value ForestMap#MAX_ORDER} nodes
     */
    public Coefficient modifiedEquationAt(RootedTree tree) {
        return map.logarithmAt(tree.tree());
    }

    /**
     * Compares within the uncertainties.
     *
     * @param other another character
     * @param order the most nodes of a tree to compare on
     * @return whether the two {@linkplain Coefficient#agreesWith agree} on all those trees
     * @throws MathIllegalArgumentException if either cannot be evaluated to that order
     */
    public boolean agreesWith(TreeCharacter other, int order) {
        // A tree of the highest order goes first, so that too high an order is refused before any work.
        RootedTree probe = RootedTree.ofOrder(order).get(0);
        return at(probe).agreesWith(other.at(probe))
                && RootedTree.upToOrder(order).stream().allMatch(tree -> at(tree).agreesWith(other.at(tree)));
    }

    /**
     * Tests for S-equivalence, through ψ*ψ.
     *
     * @param other another character
     * @param order the most nodes of a tree to compare on
     * @return whether the symmetric parts agree on all those trees
     * @throws MathIllegalArgumentException if either cannot be evaluated to that order
     */
    public boolean isSEquivalentTo(TreeCharacter other, int order) {
        return adjoint().times(this).agreesWith(other.adjoint().times(other), order);
    }

    private static TreeCharacter derived(MultiplicativeMap<Coefficient> map) {
        return new TreeCharacter(map, null);
    }

    private static final class NumberSum implements Ring.Sum<Coefficient> {

        private Coefficient total = Coefficient.ZERO;

        @Override
        public Ring.Sum<Coefficient> add(BigFraction factor, Coefficient term) {
            total = total.add(factor.equals(BigFraction.ONE) ? term : term.multiply(Coefficient.of(factor)));
            return this;
        }

        @Override
        public Ring.Sum<Coefficient> addProduct(int factor, Coefficient left, Coefficient right) {
            return add(factor, left.multiply(right));
        }

        @Override
        public Coefficient total() {
            return total;
        }
    }
}
