package io.github.eesrk.analysis;

import io.github.eesrk.analysis.internal.trees.MultiplicativeMap;
import io.github.eesrk.internal.Checks;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.fraction.BigFraction;

/**
 * A linear, multiplicative map of the Connes-Kreimer Hopf algebra to itself, such as the antipode or τ ↦ τ⁺. Results
 * are exact. Each instance remembers what it has worked out, so keep one for as long as it is needed.
 */
public final class ForestMap {

    /** The most nodes of a tree or forest that is mapped, or whose cuts are otherwise needed. */
    public static final int MAX_ORDER = MultiplicativeMap.MAX_CUT_ORDER;

    private final MultiplicativeMap<ForestSum> map;

    private ForestMap(MultiplicativeMap<ForestSum> map) {
        this.map = map;
    }

    /** {@return Id} */
    public static ForestMap identity() {
        return new ForestMap(MultiplicativeMap.of(ForestSum.RING, tree -> ForestSum.of(RootedTree.wrap(tree))));
    }

    /** {@return the antipode S, for which ψ(Sτ) = ψ⁻¹(τ)} */
    public static ForestMap antipode() {
        return new ForestMap(identity().map.inverse());
    }

    /** {@return τ ↦ (-1)<sup>|τ|</sup> τ} */
    public static ForestMap involution() {
        return new ForestMap(identity().map.involution());
    }

    /** {@return τ ↦ (-1)<sup>|τ|</sup> Sτ, on which ψ gives the character ψ* of the adjoint scheme} */
    public static ForestMap adjoint() {
        return new ForestMap(antipode().map.involution());
    }

    /**
     * A rational power of the identity under convolution.
     *
     * @param exponent q
     * @return Id<sup>q</sup>, on which ψ gives ψ<sup>q</sup>
     */
    public static ForestMap identityPower(BigFraction exponent) {
        return new ForestMap(identity().map.power(exponent));
    }

    /** {@return τ ↦ τ⁻, on which ψ gives its symmetric component ψ⁻} */
    public static ForestMap symmetricPart() {
        return new ForestMap(identity().map.parts().odd());
    }

    /** {@return τ ↦ τ⁺, on which ψ gives its antisymmetric component ψ⁺; it is zero on odd orders} */
    public static ForestMap antisymmetricPart() {
        return new ForestMap(identity().map.parts().even());
    }

    /** {@return τ ↦ τ̃, on which ψ gives the character of a step forward and a step back} */
    public static ForestMap roundTrip() {
        return identity().times(involution());
    }

    /**
     * Convolves.
     *
     * @param next the map that takes the root's side of each cut
     * @return μ ∘ (this ⊗ next) ∘ Δ
     */
    public ForestMap times(ForestMap next) {
        return new ForestMap(map.times(next.map));
    }

    /**
     * Maps a tree.
     *
     * @param tree the tree
     * @return its image
     * @throws MathIllegalArgumentException if the tree has more than {@value #MAX_ORDER} nodes
     */
    public ForestSum apply(RootedTree tree) {
        checkOrder(tree.order());
        return map.at(tree.tree());
    }

    /**
     * Maps a sum of forests.
     *
     * @param sum the sum
     * @return its image
     * @throws MathIllegalArgumentException if a forest has more than {@value #MAX_ORDER} nodes
     */
    public ForestSum apply(ForestSum sum) {
        sum.terms().keySet().forEach(forest -> checkOrder(forest.order()));
        return map.at(sum.terms(), Forest::joined);
    }

    private static void checkOrder(int order) {
        Checks.inRange("the order of what is mapped", order, 0, MAX_ORDER);
    }
}
