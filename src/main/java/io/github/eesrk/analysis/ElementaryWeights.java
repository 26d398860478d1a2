package io.github.eesrk.analysis;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The elementary weights ψ(τ) of a tableau, each with the error that the entries' uncertainties can cause. A tree's
 * stage vector comes from those of its trunk and its branch, so each tree costs at most one product with the matrix.
 */
final class ElementaryWeights<V> {

    private final Tableau tableau;
    private final StageArithmetic<V> arithmetic;
    private final Precision precision;

    /** The step that is taken before this one, if any. */
    private final @Nullable ElementaryWeights<V> before;

    private final List<V> matrix;
    private final List<V> weights;
    private final List<V> weightsTimesMatrix;
    private final V ones;
    private final V weightSum;
    private final Memo<RootedTree, V> known = new Memo<>(this::weightOnce);
    private final Memo<RootedTree, V> trunks = new Memo<>(this::derivativeWeights);
    private final Memo<RootedTree, V> branches = new Memo<>(this::internalWeights);

    private ElementaryWeights(Tableau tableau, StageArithmetic<V> arithmetic, @Nullable ElementaryWeights<V> before) {
        this.tableau = tableau;
        this.arithmetic = arithmetic;
        this.before = before;
        int stages = tableau.stages();
        precision = tableau.precision();
        matrix = IntStream.range(0, stages)
                .mapToObj(i -> arithmetic.entries(trimmed(stages, j -> tableau.a(i, j))))
                .toList();
        List<V> columns = IntStream.range(0, stages)
                .mapToObj(j -> arithmetic.entries(trimmed(stages, i -> tableau.a(i, j))))
                .toList();
        weights = List.of(arithmetic.entries(
                IntStream.range(0, stages).mapToObj(tableau::b).toList()));
        weightsTimesMatrix = List.of(arithmetic.apply(columns, weights.get(0)));
        ones = arithmetic.ones(stages);
        weightSum = arithmetic.apply(weights, ones);
    }

    static ElementaryWeights<?> of(Tableau tableau) {
        return of(tableau, StageArithmetic.suiting(tableau));
    }

    private static <V> ElementaryWeights<V> of(Tableau tableau, StageArithmetic<V> arithmetic) {
        return new ElementaryWeights<>(tableau, arithmetic, null);
    }

    /** The weights ψ(τ̃) of a step forward and a step back. */
    ElementaryWeights<V> roundTrip() {
        return new ElementaryWeights<>(tableau.reversed(), arithmetic, this);
    }

    StageArithmetic<V> arithmetic() {
        return arithmetic;
    }

    Coefficient at(RootedTree tree) {
        return value(weightOnce(tree), tree.order());
    }

    Coefficient value(V number, int degree) {
        return arithmetic.value(number, degree, precision);
    }

    V weight(RootedTree tree) {
        return known.get(tree);
    }

    /** For a weight that will not be asked for again. */
    V weightOnce(RootedTree tree) {
        if (tree.order() == 1 || tree.trunk().order() > 1) {
            return afterFirstStep(arithmetic.apply(weights, derivativeWeights(tree)), tree);
        }
        // With one child, (bA)v spares the product Av, and with it most of the time and memory of the highest order.
        V weight = arithmetic.apply(weightsTimesMatrix, derivativeWeights(tree.branch()));
        if (before != null) {
            weight = arithmetic.plus(weight, arithmetic.times(weightSum, before.weight(tree.branch())));
        }
        return afterFirstStep(weight, tree);
    }

    private V derivativeWeights(RootedTree tree) {
        if (tree.order() == 1) {
            return ones;
        }
        V branch = branches.get(tree.branch());
        return tree.trunk().order() == 1 ? branch : arithmetic.times(trunks.get(tree.trunk()), branch);
    }

    private V internalWeights(RootedTree tree) {
        return afterFirstStep(arithmetic.apply(matrix, derivativeWeights(tree)), tree);
    }

    private V afterFirstStep(V increment, RootedTree tree) {
        return before == null ? increment : arithmetic.plus(increment, before.weight(tree));
    }

    private static List<Coefficient> trimmed(int length, IntFunction<Coefficient> entry) {
        int end = length;
        while (end > 0 && entry.apply(end - 1).isExactZero()) {
            end--;
        }
        return IntStream.range(0, end).mapToObj(entry).toList();
    }
}
