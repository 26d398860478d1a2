package io.github.eesrk.analysis;

import java.util.List;
import java.util.stream.Stream;

/** The residuals of one kind of condition on one tableau, order by order. */
interface OrderConditions {

    /** A condition's trees and its left side less its right. */
    record Residual(List<RootedTree> trees, Coefficient value) {}

    /** Empty where the conditions follow from those of lower orders. Meant for use while all of those hold. */
    Stream<Residual> ofOrder(int order);

    String describe(List<RootedTree> trees);

    /** ψ(τ) = 1/τ!. */
    record Classical(Memo<RootedTree, Coefficient> weights) implements OrderConditions {

        @Override
        public Stream<Residual> ofOrder(int order) {
            return RootedTree.ofOrder(order).stream()
                    .map(tree -> new Residual(
                            List.of(tree), weights.get(tree).subtract(Coefficient.of(1, tree.factorial()))));
        }

        @Override
        public String describe(List<RootedTree> trees) {
            long factorial = trees.get(0).factorial();
            return "psi(" + trees.get(0) + ") = " + (factorial == 1 ? "1" : "1/" + factorial);
        }
    }

    /**
     * ψ(τ⁺) = 0. While the lower orders vanish, ψ(τ⁺) is half the weight of a step forward and a step back, which
     * needs no cuts.
     */
    record Antisymmetric(ElementaryWeights<?> roundTrip) implements OrderConditions {

        private static final Coefficient HALF = Coefficient.of(1, 2);

        @Override
        public Stream<Residual> ofOrder(int order) {
            return order % 2 == 1
                    ? Stream.empty()
                    : RootedTree.ofOrder(order).stream()
                            .map(tree -> new Residual(
                                    List.of(tree), roundTrip.at(tree).multiply(HALF)));
        }

        @Override
        public String describe(List<RootedTree> trees) {
            return "psi(" + trees.get(0) + "+) = 0";
        }
    }

    /** ψ(u∘v) + ψ(v∘u) = ψ(u)ψ(v), of order |u| + |v|. */
    record Symplectic(Memo<RootedTree, Coefficient> weights) implements OrderConditions {

        @Override
        public Stream<Residual> ofOrder(int order) {
            return order == 1
                    ? Stream.empty()
                    : RootedTree.upToOrder(order / 2).stream()
                            .flatMap(u -> RootedTree.ofOrder(order - u.order()).stream()
                                    .filter(v -> u.compareTo(v) <= 0)
                                    .map(v -> residual(u, v)));
        }

        @Override
        public String describe(List<RootedTree> trees) {
            RootedTree u = trees.get(0);
            RootedTree v = trees.get(1);
            return "psi(" + u.graft(v) + ") + psi(" + v.graft(u) + ") = psi(" + u + ") psi(" + v + ")";
        }

        private Residual residual(RootedTree u, RootedTree v) {
            Coefficient sum = weights.get(u.graft(v)).add(weights.get(v.graft(u)));
            return new Residual(List.of(u, v), sum.subtract(weights.get(u).multiply(weights.get(v))));
        }
    }
}
