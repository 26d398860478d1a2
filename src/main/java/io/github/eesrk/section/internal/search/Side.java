package io.github.eesrk.section.internal.search;

import io.github.eesrk.section.Direction;
import io.github.eesrk.section.internal.Levels;
import io.github.eesrk.section.internal.Rules;
import io.github.eesrk.section.internal.Surface;
import io.github.eesrk.section.internal.search.Piece.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Which side of the surface an orbit is on. Each change of side is a crossing. */
final class Side {

    private final Rules rules;
    private final Levels levels;
    private final double finalTime;
    private final boolean forward;
    private final Consumer<Hit> hits;

    /** The crossings of the last scan, for as long as a reset may come among them. */
    private final List<Hit> ahead = new ArrayList<>();

    /** The side last seen beyond doubt, or a level that the orbit has been on since it started. */
    private long place;

    private boolean placed;
    private boolean crossed;
    private boolean leftSurface;

    /** The first crossing that the last reset cut off. */
    private @Nullable Hit cancelled;

    /** Where the orbit passed the level that it is still on. It is a crossing if the orbit leaves on the far side. */
    private @Nullable Hit unconfirmed;

    // A crossing may be counted while the orbit is just short of it. Until it leaves, that far counts as on the level.
    private double grace;
    private double lastGrace;
    private double lastGraceTime = Double.NaN;

    /** The hits are in the wanted direction; other rules are the receiver's. */
    Side(Rules rules, boolean forward, double finalTime, Consumer<Hit> hits) {
        this.rules = rules;
        this.levels = rules.levels();
        this.forward = forward;
        this.finalTime = finalTime;
        this.hits = hits;
    }

    boolean hasLeftSurface() {
        return leftSurface;
    }

    /** Whether the side has changed since the last {@link #commit}, in either direction. */
    boolean hasCrossed() {
        return crossed;
    }

    /** Says that no reset will come before the point that has been reached. */
    void commit() {
        ahead.clear();
        crossed = false;
    }

    /** Says that the orbit is well away from every level. */
    void keepClear() {
        grace = 0;
    }

    /**
     * Cancels the crossings found beyond a reset, unless the first is within the window. That one is the same moment,
     * and is returned: it counts.
     */
    @Nullable
    Hit cutAt(double time, double window) {
        Hit next = ahead.stream()
                .filter(hit -> forward ? hit.eventTime() > time : hit.eventTime() < time)
                .findFirst()
                .orElse(null);
        commit();
        cancelled = next;
        if (next == null || (forward ? next.time() - time : time - next.time()) > window) {
            return null;
        }
        double[] before = Surface.moved(next.state(), next.rate(), time - next.time());
        allowFor(levels.distance(rules.surface().value(time, before)), time);
        return next;
    }

    /** Whether a crossing was counted at about this time, with the orbit still on the level. */
    boolean isCrossingAt(double time, double window) {
        return Math.abs(time - lastGraceTime) <= window;
    }

    /** Forgets the side after a jump. One at a crossing that has been counted must not meet that crossing again. */
    void forget(boolean atCrossing) {
        placed = false;
        unconfirmed = null;
        grace = atCrossing ? lastGrace : 0;
        cancelled = atCrossing ? null : cancelled;
    }

    /** Takes the side at a start, unless it is known. */
    void startAt(Sample start) {
        if (placed) {
            return;
        }
        placed = true;
        place = placeOf(start);
        // A reset on the surface keeps the side, so that the crossing still counts if the orbit carries on.
        if (Levels.isLevel(place) && cancelled != null && Math.abs(cancelled.from() - place) == 1) {
            place = cancelled.from();
        }
        leftSurface |= !Levels.isLevel(place);
    }

    /** Puts a screen at the last point, between the levels on either hand. */
    void enclose(LevelScreen screen, Sample last) {
        screen.jumpTo(last.time(), last.value(), last.derivative());
        if (!Levels.isLevel(place)) {
            screen.bound(levels.at(place - 1), levels.at(place + 1), Math.max(last.band(), grace));
        }
    }

    long placeOf(Sample sample) {
        return levels.placeOf(sample.value(), Math.max(sample.band(), grace));
    }

    /** Moves along a piece that hides nothing, through every level between the last side and the new one. */
    void follow(StepProbe probe, Piece piece, Piece whole) {
        Sample end = piece.end();
        long reached = placeOf(end);
        int sign = Long.signum(reached - place);
        Direction direction = (sign > 0) == forward ? Direction.INCREASING : Direction.DECREASING;
        long target = reached;
        if (!Levels.isLevel(reached)) {
            grace = 0;
        } else if (sign != 0) {
            target += isPassing(piece, whole, reached, sign) ? sign : -sign;
        }
        moveTo(target, sign, direction, probe, piece);

        if (sign == 0 || target != reached - sign) {
            unconfirmed = null;
        } else if (rules.counts(direction) && !hasMet(piece.start(), reached, sign) && hasMet(end, reached, sign)) {
            unconfirmed = probe.locate(piece, place, sign, direction);
        }
        if (sign != 0 && target == reached + sign) {
            allowFor(levels.distance(end.value()), end.time());
        }
    }

    private void moveTo(long target, int sign, Direction direction, StepProbe probe, Piece piece) {
        if (Levels.isLevel(place)) {
            place += sign;
        }
        crossed |= place != target;
        for (; place != target && rules.counts(direction); place += 2L * sign) {
            Hit hit = unconfirmed != null && unconfirmed.from() == place && hasMet(piece.start(), place + sign, sign)
                    ? unconfirmed.metAt(piece.start().time())
                    : probe.locate(piece, place, sign, direction);
            ahead.add(hit);
            hits.accept(hit);
        }
        place = target;
        leftSurface |= !Levels.isLevel(place);
    }

    /**
     * Whether a piece that ends on a level counts as through it. Inside a step the next piece will tell. At its end
     * there may be no next one, so it counts if the orbit carries on and the root is near enough to slide to.
     */
    private boolean isPassing(Piece piece, Piece whole, long level, int sign) {
        Sample end = piece.end();
        double shortfall = sign * (levels.at(level) - end.value());
        boolean near = shortfall <= StepProbe.STRAIGHT * Math.abs(whole.duration() * end.derivative())
                || Math.abs(end.time() - finalTime) <= 4 * Math.ulp(end.time());
        return end.time() == whole.end().time()
                && near
                && piece.carriesOn(sign, end.band())
                && whole.carriesOn(sign, end.band());
    }

    private boolean hasMet(Sample sample, long level, int sign) {
        return sign * (sample.value() - levels.at(level)) >= 0;
    }

    private void allowFor(double shortfall, double when) {
        lastGrace = 2 * shortfall;
        lastGraceTime = when;
        grace = lastGrace;
    }
}
