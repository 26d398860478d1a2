package io.github.eesrk.analysis;

import io.github.eesrk.analysis.internal.conditions.Level;
import io.github.eesrk.analysis.internal.conditions.Orders;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** What the conditions on trees say about one kind of order: exactly p, or at least p and why no more is known. */
public final class Verdict {

    /** What ended the search. */
    public enum Limit {
        /** A condition of the next order fails, so the value is exact. */
        FAILED_CONDITION,
        /** Every condition up to the search limit holds. */
        SEARCH_LIMIT,
        /** The entries are too coarse to tell whether the conditions of the next order hold. */
        PRECISION
    }

    /**
     * A condition that fails by more than the uncertainty of the entries can explain.
     *
     * @param order the number of nodes in the condition
     * @param trees its tree, or for a symplectic condition its two trees
     * @param condition the condition in words and symbols
     * @param residual its left side less its right; the residual's uncertainty is this condition's tolerance
     */
    public record Failure(int order, List<RootedTree> trees, String condition, Coefficient residual) {

        /**
         * Copies the list.
         *
         * @param order the number of nodes in the condition
         * @param trees its trees
         * @param condition the condition
         * @param residual its residual
         */
        public Failure {
            trees = List.copyOf(trees);
        }
    }

    /**
     * The size of the leading error: norms of residual/σ over the conditions of the first order that fails.
     *
     * @param one the sum of absolute values
     * @param two the Euclidean norm, which is the usual error constant
     * @param max the largest absolute value
     */
    public record ErrorNorms(double one, double two, double max) {}

    /**
     * The order that a scheme appears to have: the one up to which the residuals lie far below those of the next. It
     * is evidence, where the verdict itself is proof, and is never below the verdict.
     *
     * @param value the order, or a lower bound on it
     * @param residual the largest residual up to that order
     * @param nextResidual the largest residual of the next order; empty if no order stands clear of those before it
     */
    public record Apparent(int value, double residual, OptionalDouble nextResidual) {

        /** {@return whether the order may be higher than the value} */
        public boolean lowerBound() {
            return nextResidual.isEmpty();
        }
    }

    private final int value;
    private final Limit limit;
    private final double tolerance;
    private final @Nullable Failure firstFailure;
    private final @Nullable ErrorNorms errorNorms;
    private final Apparent apparent;

    Verdict(Orders.Found found, Precision precision) {
        Level last = found.strict().last();
        Level.Failure failure = last.failure();
        value = found.strict().value();
        limit = found.strict().coarse()
                ? Limit.PRECISION
                : failure == null ? Limit.SEARCH_LIMIT : Limit.FAILED_CONDITION;
        tolerance = found.strict().tolerance();
        firstFailure = failure == null
                ? null
                : new Failure(
                        failure.order(),
                        failure.trees().stream().map(RootedTree::wrap).toList(),
                        failure.condition(),
                        Coefficient.of(failure.residual(), precision));
        errorNorms =
                limit == Limit.FAILED_CONDITION ? new ErrorNorms(last.oneNorm(), last.twoNorm(), last.maxNorm()) : null;
        apparent = new Apparent(
                found.apparent().value(),
                found.apparent().residual(),
                found.apparent().next());
    }

    /** {@return the order, or a lower bound on it} */
    public int value() {
        return value;
    }

    /** {@return whether the true order may be higher than the value} */
    public boolean lowerBound() {
        return limit != Limit.FAILED_CONDITION;
    }

    /** {@return what ended the search} */
    public Limit limit() {
        return limit;
    }

    /**
     * {@return the largest tolerance among the conditions that decided the verdict} Each condition has its own: the
     * most that the uncertainty of the entries can move its residual. It is 0 for a tableau that is judged exactly.
     */
    public double tolerance() {
        return tolerance;
    }

    /**
     * {@return the first condition that certainly fails} A lower bound may have one too, further on; the true order is
     * then below that condition's.
     */
    public Optional<Failure> firstFailure() {
        return Optional.ofNullable(firstFailure);
    }

    /** {@return the norms of the leading error, unless the verdict is a lower bound} */
    public Optional<ErrorNorms> errorNorms() {
        return Optional.ofNullable(errorNorms);
    }

    /** {@return the order of the scheme that the entries seem to stand for, if they are rounded or approximate} */
    public Apparent apparent() {
        return apparent;
    }

    /** {@return such as "4" or "at least 15 (the search limit)"} */
    @Override
    public String toString() {
        return switch (limit) {
            case FAILED_CONDITION -> Integer.toString(value);
            case SEARCH_LIMIT -> "at least " + value + " (the search limit)";
            case PRECISION -> "at least " + value + " (too few digits to judge more)";
        };
    }
}
