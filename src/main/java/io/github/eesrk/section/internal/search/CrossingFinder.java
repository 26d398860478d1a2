package io.github.eesrk.section.internal.search;

import io.github.eesrk.section.Direction;
import io.github.eesrk.section.internal.Errors;
import io.github.eesrk.section.internal.Levels;
import io.github.eesrk.section.internal.Rules;
import io.github.eesrk.section.internal.search.Piece.Sample;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.jspecify.annotations.Nullable;

/**
 * Follows an orbit step by step and finds where it changes sides. Most steps are cleared from their ends alone. The rest
 * are split until each piece is monotonic or well clear of the surface, which closes in on any extremum near it.
 */
final class CrossingFinder {

    /** Off centre and irrational, so that no periodic function looks the same at all three samples. */
    private static final double SPLIT = Math.sqrt(0.21);

    /** The cubic model is trusted when it misses by less than this share of a piece's variation. */
    private static final double GOOD_FIT = 0.05;

    /** A misfit below this share of the distance to the surface is noise that cannot matter. */
    private static final double HARMLESS = 1e-9;

    /** The shortest piece, as a share of the step; only a kink or a jump is split so far. */
    private static final double SHORTEST = 0x1p-40;

    private final Rules rules;
    private final Levels levels;
    private final boolean forward;
    private final Consumer<Hit> hits;

    // The last point reached, and the curvature just before it.
    private double time;
    private double value;
    private double slope;
    private double curvature;

    /** The side last seen beyond doubt, or a level that the orbit has been on since it started. */
    private long place;

    private boolean placed;
    private @Nullable Hit cancelled;
    private boolean leftSurface;
    private double excursion;
    private double band;

    // Values strictly between these two are clear of every level. The range is empty until there is a side.
    private double floor = Double.POSITIVE_INFINITY;
    private double ceiling = Double.NEGATIVE_INFINITY;

    /** The hits are in the wanted direction; other rules are the receiver's. */
    CrossingFinder(Rules rules, ODEState start, boolean forward, Consumer<Hit> hits) {
        this.rules = rules;
        this.levels = rules.levels();

        this.forward = forward;
        this.hits = hits;
        restartAt(start, null);
    }

    double time() {
        return time;
    }

    boolean hasLeftSurface() {
        return leftSurface;
    }

    /** Starts afresh after a jump in the state, which is no crossing, and which may have cancelled one. */
    void restartAt(ODEState state, @Nullable Hit firstCancelled) {
        time = state.getTime();
        value = rules.surface().value(time, state.getPrimaryState());
        placed = false;
        cancelled = firstCancelled;
        floor = Double.POSITIVE_INFINITY;
    }

    /** Moves on to a step's end if nothing can have happened in the step; otherwise changes nothing. */
    boolean passes(double newTime, double newValue, double newSlope) {
        double duration = newTime - time;
        double bend = Piece.bend(duration, newValue - value, slope, newSlope);
        // The curvature so far guards against a long step whose ends happen to look alike.
        double margin = bend + curvature * duration * duration;
        boolean clear = newValue - margin > floor
                && value - margin > floor
                && newValue + margin < ceiling
                && value + margin < ceiling;
        if (clear ? turnsNearLevel(newSlope) : !restsOnLevel(newValue, newSlope)) {
            return false;
        }
        if (clear && excursion < 1) {
            excursion = Math.max(excursion, Math.min(newValue - floor, ceiling - newValue));
        }
        time = newTime;
        value = newValue;
        slope = newSlope;
        curvature = bend / (duration * duration);
        return true;
    }

    /** Searches the dense output between two times. */
    void scan(double from, double to, DoubleFunction<ODEStateAndDerivative> orbit) {
        StepProbe probe = new StepProbe(rules, orbit, from, to);
        ODEStateAndDerivative last = orbit.apply(to);
        ODEStateAndDerivative first = orbit.apply(from);
        Sample start = probe.sample(from, first, probe.length());
        Sample end = probe.sample(to, last, probe.length());

        excursion = Math.max(excursion, Math.max(levels.distance(start.value()), levels.distance(end.value())));
        // An orbit that is on the surface must not leave it merely because the band narrows.
        double inherited = levels.distance(start.value()) <= band ? band : 0;
        band = Math.max(Band.around(rules, first, start, excursion), Band.around(rules, last, end, excursion));
        band = Math.max(band, inherited);
        if (from == time) {
            // A multistep method's dense output need not start where the orbit has got to.
            start = new Sample(from, value, start.slope());
        }
        if (4 * band > levels.period()) {
            throw Errors.failure(
                    "the period " + levels.period() + " is lost in rounding or in the section's accuracy",
                    to,
                    "take a finer accuracy, or count from a nearer origin");
        }
        if (!placed) {
            placeAt(start);
        }

        Piece whole = new Piece(start, end);

        explore(probe, whole, whole, false);
        time = to;
        value = end.value();
        slope = end.slope();
        boolean hasSide = !Levels.isLevel(place);
        floor = hasSide ? inset(levels.at(place - 1), 1) : Double.POSITIVE_INFINITY;
        ceiling = hasSide ? inset(levels.at(place + 1), -1) : Double.NEGATIVE_INFINITY;
    }

    /** Whether the step holds an extremum that points at a level, however far off it seems. */
    private boolean turnsNearLevel(double newSlope) {
        boolean falling = slope < 0;
        return falling != (newSlope < 0) && Double.isFinite(falling == forward ? floor : ceiling);
    }

    private boolean restsOnLevel(double newValue, double newSlope) {
        return placed && newValue == value && value == levels.at(place) && !leftSurface && slope == 0 && newSlope == 0;
    }

    private double inset(double level, int sign) {
        return Double.isFinite(level) ? level + sign * Math.max(band, 16 * Math.ulp(level)) : level;
    }

    private void placeAt(Sample start) {
        placed = true;
        place = levels.placeOf(start.value(), band);
        // A reset on the surface keeps the side, so that the crossing still counts if the orbit carries on.
        if (Levels.isLevel(place) && cancelled != null && Math.abs(cancelled.from() - place) == 1) {
            place = cancelled.from();
        }
    }

    private void explore(StepProbe probe, Piece piece, Piece whole, boolean trusted) {
        Sample start = piece.start();
        Sample end = piece.end();
        double length = Math.abs(piece.duration());
        if ((trusted && hidesNothing(piece))
                || length <= Math.max(SHORTEST * probe.length(), 4 * Math.ulp(end.time()))) {
            follow(probe, piece, whole);
            return;
        }
        Sample inside = probe.sample(start.time() + SPLIT * piece.duration(), length);
        if (liesOnOneLevel(start, inside, end)) {
            follow(probe, piece, whole);
            return;
        }
        double allowed =
                GOOD_FIT * (Math.abs(piece.rise()) + piece.bend()) + HARMLESS * levels.distance(inside.value()) + band;
        boolean fits = piece.misfit(inside) <= allowed;
        explore(probe, new Piece(start, inside), whole, fits);
        explore(probe, new Piece(inside, end), whole, fits);
    }

    /** Whether the ends of a piece tell all that happens in it. */
    private boolean hidesNothing(Piece piece) {
        double bend = piece.bend();
        if (bend <= band || piece.isMonotonic()) {
            return true;
        }
        long first = levels.placeOf(piece.start().value(), bend + band);
        return !Levels.isLevel(first) && first == levels.placeOf(piece.end().value(), bend + band);
    }

    private boolean liesOnOneLevel(Sample start, Sample inside, Sample end) {
        long first = levels.placeOf(start.value(), band);
        return Levels.isLevel(first)
                && first == levels.placeOf(inside.value(), band)
                && first == levels.placeOf(end.value(), band);
    }

    /** Moves along a piece that hides nothing, through every level between the last side and the new one. */
    private void follow(StepProbe probe, Piece piece, Piece whole) {
        double duration = piece.duration();
        curvature = piece.bend() / (duration * duration);
        long target = levels.placeOf(piece.end().value(), band);
        int sign = Long.signum(target - place);
        if (Levels.isLevel(target) && sign != 0) {
            // Inside a step the next piece will tell. At its end there may be no next one.
            boolean passing = piece.end().time() == whole.end().time()
                    && piece.carriesOn(sign, band)
                    && whole.carriesOn(sign, band);
            target += passing ? sign : -sign;
        }
        Direction direction = (sign > 0) == forward ? Direction.INCREASING : Direction.DECREASING;
        if (Levels.isLevel(place)) {
            place += sign;
        }
        if (place != target) {
            excursion = 0;
        }
        while (place != target && rules.counts(direction)) {
            hits.accept(probe.locate(piece, levels.at(place + sign), sign, direction, place));
            place += 2L * sign;
        }
        place = target;
        leftSurface |= !Levels.isLevel(place);
        excursion = Math.max(excursion, levels.distance(piece.end().value()));
    }
}
