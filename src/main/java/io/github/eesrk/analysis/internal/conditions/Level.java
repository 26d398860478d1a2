package io.github.eesrk.analysis.internal.conditions;

import io.github.eesrk.analysis.internal.arithmetic.Estimate;
import io.github.eesrk.analysis.internal.conditions.OrderConditions.Residual;
import io.github.eesrk.analysis.internal.trees.Tree;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** A summary of the conditions of one order. */
public final class Level {

    /** The first condition whose residual is above its tolerance. */
    public record Failure(int order, List<Tree> trees, String condition, Estimate residual) {}

    private final int order;
    private @Nullable Failure failure;
    private int count;
    private double tolerance;
    private double largest;
    private double sum;
    private double sumOfSquares;
    private double largestTerm;

    Level(OrderConditions conditions, int order, DoubleConsumer progress) {
        this.order = order;
        conditions.ofOrder(order).forEachOrdered(residual -> {
            include(conditions, residual);
            if (++count % 256 == 0) {
                progress.accept(Math.min(1, (double) count / Tree.ofOrder(order).size()));
            }
        });
    }

    public @Nullable Failure failure() {
        return failure;
    }

    /** The norms are those of residual/σ. */
    public double oneNorm() {
        return sum;
    }

    public double twoNorm() {
        return Math.sqrt(sumOfSquares);
    }

    public double maxNorm() {
        return largestTerm;
    }

    int order() {
        return order;
    }

    boolean fails() {
        return failure != null;
    }

    double tolerance() {
        return tolerance;
    }

    /** The largest residual. */
    double largest() {
        return largest;
    }

    private void include(OrderConditions conditions, Residual<?> residual) {
        if (failure == null && !residual.vanishes()) {
            failure = new Failure(order, residual.trees(), conditions.describe(residual.trees()), residual.value());
        }
        double term = residual.size();
        tolerance = Math.max(tolerance, residual.tolerance());
        largest = Math.max(largest, term);
        for (Tree tree : residual.trees()) {
            term /= (double) tree.symmetry();
        }
        sum += term;
        sumOfSquares += term * term;
        largestTerm = Math.max(largestTerm, term);
    }
}
