package io.github.eesrk.analysis.internal.conditions;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;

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

    /** The same for residuals that the digits do not explain, which may be a typo or a well-tuned error. */
    private static final double WIDE_CLEARANCE = 1e4;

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
     * Finds the last order whose residuals, with all before them, lie far below those of the next.
     *
     * @param further the conditions past the first failure, in an arithmetic whose numbers do not grow
     * @param noise a residual that is put down to the entries even if it is above its tolerance
     * @param implied the order that the scheme appears to have by other conditions
     */
    public Apparent apparent(Supplier<OrderConditions> further, double noise, int implied) {
        OrderConditions conditions = null;
        int value = strict.value();
        boolean ends = false;
        boolean explained = true;
        double below = 0;
        for (int order = 1; order <= limit; order++) {
            double clearance = explained ? CLEARANCE : WIDE_CLEARANCE;
            if (order > levels.size()) {
                if (clearance * below > Math.pow(2, 1 - order)) {
                    break; // No scheme's leading error is large enough to stand clear of this.
                }
                conditions = conditions == null ? further.get() : conditions;
                examineNext(conditions);
            }
            Level level = levels.get(order - 1);
            boolean stands = level.fails() && level.largest() > noise;
            if (stands && level.largest() >= clearance * below) {
                value = order - 1;
                ends = true;
            }
            explained &= !stands;
            below = Math.max(below, level.largest());
            ends &= !explained;
            if (explained && below <= smallestUsualError(order)) {
                value = Math.max(value, order);
            }
        }
        int shown = Math.max(value, implied);
        return new Apparent(
                shown,
                levels.stream().limit(shown).mapToDouble(Level::largest).max().orElse(0),
                ends && shown == value
                        ? OptionalDouble.of(levels.get(value).largest())
                        : OptionalDouble.empty());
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
                return new Strict(met, false, Math.max(tolerance, failure.residual().error()), last);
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
}
