package io.github.eesrk.analysis.internal.conditions;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;

/**
 * Turns the residuals of one kind of condition into two orders: the one that they prove, and the one that they suggest.
 *
 * <p>A residual above its tolerance proves a failure. One below it proves nothing, unless a failure would have been
 * far larger than the tolerance. So an order counts as met only when its tolerance is small beside one of two
 * yardsticks: the errors that Runge-Kutta schemes have at that order, or this scheme's own leading error.
 */
public final class OrderSearch {

    /** How far a scheme's leading error must stand above a tolerance, or above rounding, to show it hides nothing. */
    private static final double CLEARANCE = 20;

    /** A larger leading error comes from large entries, and says nothing about the orders below it. */
    private static final double LARGEST_YARDSTICK = 0.1;

    /**
     * What is proved.
     *
     * @param coarse whether the tolerances of the next order are too wide to judge it
     * @param last the last order that was examined
     */
    public record Strict(int value, boolean coarse, double tolerance, Level last) {}

    /**
     * What is suggested.
     *
     * @param residual the largest up to the value
     * @param next the largest of the next order; empty if the value is a lower bound
     */
    public record Apparent(int value, double residual, OptionalDouble next) {}

    private final int limit;
    private final DoubleConsumer progress;
    private final List<Level> levels = new ArrayList<>();
    private final Strict strict;

    /** Up to the implied order, the conditions are known to hold however coarse their tolerances. */
    public OrderSearch(OrderConditions conditions, int limit, int implied, DoubleConsumer progress) {
        this.limit = limit;
        this.progress = progress;
        Level last;
        do {
            last = examineNext(conditions);
        } while (!last.fails() && levels.size() < limit);
        strict = judge(last, implied);
    }

    public Strict strict() {
        return strict;
    }

    /**
     * The order up to which the residuals themselves, whatever their tolerances, lie far below those of the first order
     * that fails. Failing that, the order up to which they are far below any scheme's errors.
     *
     * @param implied the order that the scheme appears to have by other conditions
     */
    public Apparent apparent(int implied) {
        Level last = strict.last();
        List<Level> met = last.fails() ? levels.subList(0, levels.size() - 1) : levels;
        boolean clear = met.stream()
                .allMatch(level -> level.order() <= implied
                        || (CLEARANCE * level.largest() <= last.largest()
                                && level.largest() <= largestUsualError(level.order())));
        if (last.fails() && met.size() >= implied && (clear || !strict.coarse())) {
            return new Apparent(met.size(), largestUpTo(met.size()), OptionalDouble.of(last.largest()));
        }
        int small = (int) met.stream()
                .takeWhile(level ->
                        level.order() <= implied || CLEARANCE * level.largest() <= smallestUsualError(level.order()))
                .count();
        int value = Math.max(Math.max(strict.value(), implied), small);
        return new Apparent(value, largestUpTo(value), OptionalDouble.empty());
    }

    double largestUpTo(int order) {
        return levels.stream().limit(order).mapToDouble(Level::largest).max().orElse(0);
    }

    private Level examineNext(OrderConditions conditions) {
        int order = levels.size() + 1;
        // Each order costs three times as much as the one before.
        double before = Math.pow(3, order - 1 - limit);
        Level level = new Level(conditions, order, done -> progress.accept(before * (1 + 2 * done)));
        levels.add(level);
        return level;
    }

    private Strict judge(Level last, int implied) {
        double leadingError = last.fails() ? Math.min(last.largest(), LARGEST_YARDSTICK) : 0;
        double tolerance = 0;
        for (Level level : levels) {
            Level.Failure failure = level.failure();
            int met = level.order() - 1;
            if (failure != null) {
                return new Strict(
                        met, false, Math.max(tolerance, failure.residual().error()), last);
            }
            tolerance = Math.max(tolerance, level.tolerance());
            boolean sharp = level.tolerance() <= Math.max(smallestUsualError(level.order()), leadingError / CLEARANCE);
            if (level.order() > implied && !sharp) {
                return new Strict(met, true, tolerance, last);
            }
        }
        return new Strict(limit, false, tolerance, last);
    }

    /** The largest residual of order n is about 4^-n for a Gauss scheme, and tuned schemes get 10 to 100 times less. */
    private static double smallestUsualError(int order) {
        return 0.02 * Math.pow(5, -order);
    }

    /** A larger residual could as well be the leading error of a tuned scheme as rounding. */
    private static double largestUsualError(int order) {
        return 3 * Math.pow(7, -order);
    }
}
