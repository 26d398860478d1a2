package io.github.eesrk.analysis;

import io.github.eesrk.analysis.OrderConditions.Residual;
import io.github.eesrk.analysis.Verdict.ErrorNorms;
import io.github.eesrk.analysis.Verdict.Failure;
import io.github.eesrk.analysis.Verdict.Limit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns residuals into a verdict.
 *
 * <p>A residual above its tolerance proves a failure. One below it proves nothing, unless a failure would have been
 * far larger than the tolerance. So an order counts as met only when its tolerance is small beside one of two
 * yardsticks: the errors that Runge-Kutta schemes have at that order, or this scheme's own leading error.
 */
final class OrderSearch {

    /** How far a scheme's leading error must stand above a tolerance to show that the tolerance hides nothing. */
    private static final double CLEARANCE = 20;

    /** A larger leading error comes from large entries, and says nothing about the orders below it. */
    private static final double LARGEST_YARDSTICK = 0.1;

    private OrderSearch() {}

    /** Up to the implied order, the conditions are known to hold however coarse their tolerances. */
    static Verdict judge(OrderConditions conditions, int searchLimit, int implied) {
        List<Level> levels = new ArrayList<>();
        Level last;
        do {
            last = new Level(conditions, levels.size() + 1);
            levels.add(last);
        } while (last.failure == null && levels.size() < searchLimit);

        double leadingError = last.failure == null ? 0 : Math.min(last.largest, LARGEST_YARDSTICK);
        int value = 0;
        double tolerance = 0;
        for (Level level : levels) {
            if (level.failure != null) {
                tolerance = Math.max(tolerance, level.failure.residual().uncertainty());
                return new Verdict(value, Limit.FAILED_CONDITION, tolerance, level.failure, level.norms());
            }
            if (level.order > implied && !isSharp(level, leadingError)) {
                return new Verdict(value, Limit.PRECISION, Math.max(tolerance, level.tolerance), last.failure, null);
            }
            value = level.order;
            tolerance = Math.max(tolerance, level.tolerance);
        }
        return new Verdict(value, Limit.SEARCH_LIMIT, tolerance, null, null);
    }

    private static boolean isSharp(Level level, double leadingError) {
        // The largest residual of order n is about 4^-n for a Gauss scheme, and tuned schemes get 10 to 100 times
        // below that.
        double smallestUsualError = 0.02 * Math.pow(5, -level.order);
        return level.tolerance <= Math.max(smallestUsualError, leadingError / CLEARANCE);
    }

    /** A summary of the conditions of one order. */
    private static final class Level {

        private final int order;
        private @Nullable Failure failure;
        private double tolerance;
        private double largest;
        private double sum;
        private double sumOfSquares;
        private double largestTerm;

        Level(OrderConditions conditions, int order) {
            this.order = order;
            conditions.ofOrder(order).forEachOrdered(residual -> include(conditions, residual));
        }

        ErrorNorms norms() {
            return new ErrorNorms(sum, Math.sqrt(sumOfSquares), largestTerm);
        }

        private void include(OrderConditions conditions, Residual<?> residual) {
            if (failure == null && !residual.vanishes()) {
                failure = new Failure(order, residual.trees(), conditions.describe(residual.trees()), residual.value());
            }
            double term = residual.size();
            tolerance = Math.max(tolerance, residual.tolerance());
            largest = Math.max(largest, term);
            for (RootedTree tree : residual.trees()) {
                term /= (double) tree.symmetry();
            }
            sum += term;
            sumOfSquares += term * term;
            largestTerm = Math.max(largestTerm, term);
        }
    }
}
