package io.github.eesrk.section.internal;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.section.Direction;
import io.github.eesrk.section.SideCondition;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** All that a section is, and its serial form. */
public record Rules(
        Surface surface,
        Levels levels,
        Direction direction,
        List<SideCondition> conditions,
        double skip,
        long limit,
        double longestWait,
        double accuracy)
        implements Serializable {

    /** Up to this, the accuracy is a fraction of the orbit's own amplitude. Above it, it is a distance. */
    public static final double DEFAULT_ACCURACY = 1e-12;

    public Rules {
        Objects.requireNonNull(direction, "direction");
        conditions = List.copyOf(conditions);
        Checks.require(
                !(surface instanceof Surface.Clock && direction == Direction.DECREASING),
                "direction of a stroboscopic section must include that of physical time",
                direction);
        Checks.notNegative("transient", skip);
        Checks.require(limit >= 1, "number of crossings to stop after must be at least 1", limit);
        Checks.require(longestWait > 0, "longest wait must be positive", longestWait);
        Checks.positive("accuracy", accuracy);
    }

    public static Rules of(Surface surface, Levels levels) {
        return new Rules(
                surface,
                levels,
                Direction.BOTH,
                List.of(),
                0,
                Long.MAX_VALUE,
                Double.POSITIVE_INFINITY,
                DEFAULT_ACCURACY);
    }

    /** Whether the section may end a run by itself. */
    public boolean stops() {
        return limit < Long.MAX_VALUE || Double.isFinite(longestWait);
    }

    public static void checkSpan(double initialTime, double finalTime, boolean stoppable) {
        Checks.require(Double.isFinite(initialTime), "initial time must be finite", initialTime);
        Checks.require(
                Double.isFinite(finalTime) || (stoppable && !Double.isNaN(finalTime)),
                "final time must be finite unless a crossing limit, a wait or an event can stop the run",
                finalTime);
    }

    public Rules withDirection(Direction value) {
        return new Rules(surface, levels, value, conditions, skip, limit, longestWait, accuracy);
    }

    public Rules withCondition(SideCondition value) {
        return withConditions(
                Stream.concat(conditions.stream(), Stream.of(value)).toList());
    }

    public Rules withConditions(List<SideCondition> all) {
        return new Rules(surface, levels, direction, all, skip, limit, longestWait, accuracy);
    }

    public Rules withSkip(double value) {
        return new Rules(surface, levels, direction, conditions, value, limit, longestWait, accuracy);
    }

    public Rules withLimit(long value) {
        return new Rules(surface, levels, direction, conditions, skip, value, longestWait, accuracy);
    }

    public Rules withLongestWait(double value) {
        return new Rules(surface, levels, direction, conditions, skip, limit, value, accuracy);
    }

    public Rules withAccuracy(double value) {
        return new Rules(surface, levels, direction, conditions, skip, limit, longestWait, value);
    }

    public boolean counts(Direction found) {
        return direction == Direction.BOTH || direction == found;
    }

    public boolean conditionsHold(double t, double[] y) {
        for (SideCondition condition : conditions) {
            if (!condition.holds(t, y.clone())) {
                return false;
            }
        }
        return true;
    }
}
