package io.github.eesrk.analysis;

import java.util.List;
import java.util.stream.Stream;

/** The residuals of one kind of condition on one tableau, order by order. */
interface OrderConditions {

    /** Empty where the conditions follow from those of lower orders. Meant for use while all of those hold. */
    Stream<Residual<?>> ofOrder(int order);

    String describe(List<RootedTree> trees);

    /**
     * A condition's left side less its right, which is number/divisor. It stays in the arithmetic's own form: reducing
     * every residual to a fraction or a decimal would cost more than finding it.
     */
    record Residual<V>(List<RootedTree> trees, ElementaryWeights<V> weights, V number, long divisor) {

        double size() {
            return weights.arithmetic().size(number, order()) / (double) divisor;
        }

        double tolerance() {
            return weights.arithmetic().error(number) / (double) divisor;
        }

        boolean vanishes() {
            return weights.arithmetic().vanishes(number);
        }

        Coefficient value() {
            return weights.value(number, order()).multiply(Coefficient.of(1, divisor));
        }

        private int order() {
            return trees.stream().mapToInt(RootedTree::order).sum();
        }
    }

    /** ψ(τ) = 1/τ!. */
    record Classical<V>(ElementaryWeights<V> weights) implements OrderConditions {

        @Override
        public Stream<Residual<?>> ofOrder(int order) {
            StageArithmetic<V> arithmetic = weights.arithmetic();
            V minusOne = arithmetic.whole(-1, order);
            return RootedTree.ofOrder(order).stream().map(tree -> {
                V scaled = arithmetic.times(weights.weight(tree), arithmetic.whole(tree.factorial(), 0));
                return new Residual<>(List.of(tree), weights, arithmetic.plus(scaled, minusOne), tree.factorial());
            });
        }

        @Override
        public String describe(List<RootedTree> trees) {
            return "psi(" + trees.get(0) + ") = "
                    + Coefficient.of(1, trees.get(0).factorial());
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
                    : RootedTree.ofOrder(order).stream()
                            .map(tree -> new Residual<>(List.of(tree), roundTrip, roundTrip.weightOnce(tree), 2));
        }

        @Override
        public String describe(List<RootedTree> trees) {
            return "psi(" + trees.get(0) + "+) = 0";
        }
    }

    /** ψ(u∘v) + ψ(v∘u) = ψ(u)ψ(v), of order |u| + |v|. */
    record Symplectic<V>(ElementaryWeights<V> weights) implements OrderConditions {

        @Override
        public Stream<Residual<?>> ofOrder(int order) {
            return order == 1
                    ? Stream.empty()
                    : RootedTree.upToOrder(order / 2).stream().flatMap(u -> pairedWith(u, order - u.order()));
        }

        @Override
        public String describe(List<RootedTree> trees) {
            RootedTree u = trees.get(0);
            RootedTree v = trees.get(1);
            return "psi(" + u.graft(v) + ") + psi(" + v.graft(u) + ") = psi(" + u + ") psi(" + v + ")";
        }

        private Stream<Residual<?>> pairedWith(RootedTree u, int orderOfV) {
            StageArithmetic<V> arithmetic = weights.arithmetic();
            V minusU = arithmetic.times(weights.weight(u), arithmetic.whole(-1, 0));
            return RootedTree.ofOrder(orderOfV).stream()
                    .filter(v -> u.compareTo(v) <= 0)
                    .map(v -> {
                        V sum = arithmetic.plus(weights.weight(u.graft(v)), weights.weight(v.graft(u)));
                        V residual = arithmetic.plus(sum, arithmetic.times(minusU, weights.weight(v)));
                        return new Residual<>(List.of(u, v), weights, residual, 1);
                    });
        }
    }
}
