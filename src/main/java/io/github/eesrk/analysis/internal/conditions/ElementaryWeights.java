package io.github.eesrk.analysis.internal.conditions;

import io.github.eesrk.analysis.internal.Memo;
import io.github.eesrk.analysis.internal.arithmetic.Entries;
import io.github.eesrk.analysis.internal.arithmetic.Estimate;
import io.github.eesrk.analysis.internal.arithmetic.StageArithmetic;
import io.github.eesrk.analysis.internal.trees.Tree;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The elementary weights ψ(τ) of a tableau, each with the error that the entries' uncertainties can cause. A tree's
 * stage vector comes from those of its trunk and its branch, so each tree costs at most one product with the matrix.
 */
public final class ElementaryWeights<V> {

    private final Entries tableau;
    private final StageArithmetic<V> arithmetic;

    /** The step that is taken before this one, if any. */
    private final @Nullable ElementaryWeights<V> before;

    private final List<V> matrix;
    private final List<V> weights;
    private final List<V> weightsTimesMatrix;
    private final V ones;
    private final V weightSum;
    private final Memo<Tree, V> known = new Memo<>(this::weightOnce);
    private final Memo<Tree, V> trunks = new Memo<>(this::derivativeWeights);
    private final Memo<Tree, V> branches = new Memo<>(this::internalWeights);

    private ElementaryWeights(Entries tableau, StageArithmetic<V> arithmetic, @Nullable ElementaryWeights<V> before) {
        this.tableau = tableau;
        this.arithmetic = arithmetic;
        this.before = before;
        int stages = tableau.stages();
        matrix = IntStream.range(0, stages)
                .mapToObj(i -> arithmetic.entries(trimmed(stages, j -> tableau.at(i, j))))
                .toList();
        List<V> columns = IntStream.range(0, stages)
                .mapToObj(j -> arithmetic.entries(trimmed(stages, i -> tableau.at(i, j))))
                .toList();
        weights = List.of(arithmetic.entries(tableau.rows().get(stages)));
        weightsTimesMatrix = List.of(arithmetic.apply(columns, weights.get(0)));
        ones = arithmetic.ones(stages);
        weightSum = arithmetic.apply(weights, ones);
    }

    public static ElementaryWeights<?> of(Entries tableau) {
        return of(tableau, StageArithmetic.suiting(tableau));
    }

    private static <V> ElementaryWeights<V> of(Entries tableau, StageArithmetic<V> arithmetic) {
        return new ElementaryWeights<>(tableau, arithmetic, null);
    }

    /** The weights ψ(τ̃) of a step forward and a step back. */
    public ElementaryWeights<V> roundTrip() {
        return new ElementaryWeights<>(tableau.reversed(), arithmetic, this);
    }

    StageArithmetic<V> arithmetic() {
        return arithmetic;
    }

    public Estimate at(Tree tree) {
        return arithmetic.value(weightOnce(tree), tree.order());
    }

    V weight(Tree tree) {
        return known.get(tree);
    }

    /** For a weight that will not be asked for again. */
    V weightOnce(Tree tree) {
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

    private V derivativeWeights(Tree tree) {
        if (tree.order() == 1) {
            return ones;
        }
        V branch = branches.get(tree.branch());
        return tree.trunk().order() == 1 ? branch : arithmetic.times(trunks.get(tree.trunk()), branch);
    }

    private V internalWeights(Tree tree) {
        return afterFirstStep(arithmetic.apply(matrix, derivativeWeights(tree)), tree);
    }

    private V afterFirstStep(V increment, Tree tree) {
        return before == null ? increment : arithmetic.plus(increment, before.weight(tree));
    }

    private static List<Estimate> trimmed(int length, IntFunction<Estimate> entry) {
        int end = length;
        while (end > 0 && entry.apply(end - 1).isExactZero()) {
            end--;
        }
        return IntStream.range(0, end).mapToObj(entry).toList();
    }
}
