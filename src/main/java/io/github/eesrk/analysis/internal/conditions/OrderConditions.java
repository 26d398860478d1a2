package io.github.eesrk.analysis.internal.conditions;

import io.github.eesrk.analysis.internal.arithmetic.Estimate;
import io.github.eesrk.analysis.internal.arithmetic.StageArithmetic;
import io.github.eesrk.analysis.internal.trees.Tree;
import java.util.List;
import java.util.stream.Stream;

/** The residuals of one kind of condition on one tableau, order by order. */
public interface OrderConditions {

    /** Empty where the conditions follow from those of lower orders. Meant for use while all of those hold. */
    Stream<Residual<?>> ofOrder(int order);

    String describe(List<Tree> trees);

    /**
     * A condition's left side less its right, which is number/divisor. It stays in the arithmetic's own form: reducing
     * every residual to a fraction or a decimal would cost more than finding it.
     */
    record Residual<V>(List<Tree> trees, ElementaryWeights<V> weights, V number, long divisor) {

        public double size() {
            return weights.arithmetic().size(number, order()) / (double) divisor;
        }

        double tolerance() {
            return weights.arithmetic().error(number) / (double) divisor;
        }

        boolean vanishes() {
            return weights.arithmetic().vanishes(number);
        }

        Estimate value() {
            return weights.arithmetic().value(number, order()).over(divisor);
        }

        private int order() {
            return trees.stream().mapToInt(Tree::order).sum();
        }
    }

    /** ψ(τ) = 1/τ!. */
    record Classical<V>(ElementaryWeights<V> weights) implements OrderConditions {

        @Override
        public Stream<Residual<?>> ofOrder(int order) {
            StageArithmetic<V> arithmetic = weights.arithmetic();
            V minusOne = arithmetic.whole(-1, order);
            return Tree.ofOrder(order).stream().map(tree -> {
                V scaled = arithmetic.times(weights.weight(tree), arithmetic.whole(tree.factorial(), 0));
                return new Residual<>(List.of(tree), weights, arithmetic.plus(scaled, minusOne), tree.factorial());
            });
        }

        @Override
        public String describe(List<Tree> trees) {
            Tree tree = trees.get(0);
            return "psi(" + tree + ") = 1" + (tree.order() == 1 ? "" : "/" + tree.factorial());
        }
    }

    /**
     * ψ(τ⁺) = 0. While the lower orders vanish, ψ(τ⁺) is half the weight of a step forward and a step back, which
     * needs no cuts.
     */
    record Antisymmetric<V>(ElementaryWeights<V> roundTrip) implements OrderConditions {

        @Override
        public Stream<Residual<?>> ofOrder(int order) {
            return order % 2 == 1
                    ? Stream.empty()
                    : Tree.ofOrder(order).stream()
                            .map(tree -> new Residual<>(List.of(tree), roundTrip, roundTrip.weightOnce(tree), 2));
        }

        @Override
        public String describe(List<Tree> trees) {
            return "psi(" + trees.get(0) + "+) = 0";
        }
    }

    /** ψ(u∘v) + ψ(v∘u) = ψ(u)ψ(v), of order |u| + |v|. */
    record Symplectic<V>(ElementaryWeights<V> weights) implements OrderConditions {

        @Override
        public Stream<Residual<?>> ofOrder(int order) {
            return order == 1
                    ? Stream.empty()
                    : Tree.upToOrder(order / 2).stream().flatMap(u -> pairedWith(u, order - u.order()));
        }

        @Override
        public String describe(List<Tree> trees) {
            Tree u = trees.get(0);
            Tree v = trees.get(1);
            return "psi(" + u.graft(v) + ") + psi(" + v.graft(u) + ") = psi(" + u + ") psi(" + v + ")";
        }

        private Stream<Residual<?>> pairedWith(Tree u, int orderOfV) {
            StageArithmetic<V> arithmetic = weights.arithmetic();
            V minusU = arithmetic.times(weights.weight(u), arithmetic.whole(-1, 0));
            return Tree.ofOrder(orderOfV).stream()
                    .filter(v -> u.rank() <= v.rank())
                    .map(v -> {
                        V sum = arithmetic.plus(weights.weight(u.graft(v)), weights.weight(v.graft(u)));
                        V residual = arithmetic.plus(sum, arithmetic.times(minusU, weights.weight(v)));
                        return new Residual<>(List.of(u, v), weights, residual, 1);
                    });
        }
    }
}
