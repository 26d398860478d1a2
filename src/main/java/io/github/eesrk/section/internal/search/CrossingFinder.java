package io.github.eesrk.section.internal.search;

import io.github.eesrk.section.Direction;
import io.github.eesrk.section.internal.Errors;
import io.github.eesrk.section.internal.Levels;
import io.github.eesrk.section.internal.Rules;
import io.github.eesrk.section.internal.Surface;
import io.github.eesrk.section.internal.search.Piece.Sample;
import java.util.ArrayList;
import java.util.List;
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

    /** A reset this near a crossing, as a share of the step, is on the surface however exact its own solver is. */
    private static final double SAME_TIME = 1e-9;

    /** How many times the usual margin a step needs if it is the first, or turns towards a level. */
    private static final double WARY = 4;

    private final Rules rules;
    private final Levels levels;
    private final double finalTime;
    private final boolean forward;
    private final Consumer<Hit> hits;
    private final Band band;

    /** For a coordinate it is kept only at a start, so that a step costs the same in any dimension. */
    private final StepStart stepStart;

    private final double[] scratch;
    private final Runaway runaway = new Runaway();

    /** The crossings of the last scan, for as long as a reset may come among them. */
    private final List<Hit> ahead = new ArrayList<>();

    // The last point reached, and the curvature just before it.
    private double time;
    private double value;
    private double slope;
    private double curvature;

    /** The side last seen beyond doubt, or a level that the orbit has been on since it started. */
    private long place;

    private boolean placed;

    /** False from a start or a reset until the next step shows how long steps are. */
    private boolean underWay;

    private boolean crossed;
    private boolean leftSurface;
    private double scannedLength;
    private @Nullable Hit cancelled;

    /** Where the orbit passed the level that it is still on. It is a crossing if the orbit leaves on the far side. */
    private @Nullable Hit unconfirmed;

    // A crossing may be counted while the orbit is just short of it. Until it leaves, that far counts as on the level.
    private double grace;
    private double lastGrace;
    private double lastGraceTime = Double.NaN;

    // Values strictly between these two are clear of every level. The range is empty until there is a side.
    private double floor = Double.POSITIVE_INFINITY;
    private double ceiling = Double.NEGATIVE_INFINITY;

    /** The hits are in the wanted direction; other rules are the receiver's. */
    CrossingFinder(Rules rules, ODEStateAndDerivative start, double finalTime, Consumer<Hit> hits) {
        this.rules = rules;
        this.levels = rules.levels();
        this.finalTime = finalTime;
        this.forward = finalTime >= start.getTime();
        this.hits = hits;
        this.band = new Band(rules, start.getPrimaryStateDimension());
        this.stepStart = new StepStart(start.getPrimaryStateDimension());
        this.scratch = new double[start.getPrimaryStateDimension()];
        stepStart.set(start.getPrimaryState(), start.getPrimaryDerivative());
        startAt(start, valueAt(start));
    }

    double time() {
        return time;
    }

    /** The length of the last step that was scanned. */
    double scannedLength() {
        return scannedLength;
    }

    boolean hasLeftSurface() {
        return leftSurface;
    }

    /** Says that no reset will come inside the last step. */
    void commit() {
        ahead.clear();
    }

    /**
     * Goes on from a jump in the state or the equations, which is no crossing, and cancels those found beyond it. The
     * time of an event falls short of its root by up to {@code doubt}, so a crossing that soon after it is the same
     * moment, and is returned: it counts.
     */
    @Nullable
    Hit resetAt(ODEStateAndDerivative state, double doubt) {
        double now = state.getTime();
        double window = Math.max(doubt, SAME_TIME * scannedLength) + 8 * Math.ulp(now);
        Hit next = ahead.stream()
                .filter(hit -> forward ? hit.eventTime() > now : hit.eventTime() < now)
                .findFirst()
                .orElse(null);
        ahead.clear();
        Hit kept = next != null && (forward ? next.time() - now : now - next.time()) <= window ? next : null;
        if (kept != null) {
            double[] before = Surface.moved(kept.state(), kept.rate(), now - kept.time());
            allowFor(levels.distance(rules.surface().value(now, before)), now);
        }
        boolean onCrossing = Math.abs(now - lastGraceTime) <= window;
        double newValue = valueAt(state);
        stepStart.set(state.getPrimaryState(), state.getPrimaryDerivative());
        underWay = false;
        if (now != time || newValue != value || onCrossing) {
            grace = onCrossing ? lastGrace : 0;
            cancelled = onCrossing ? null : next;
            startAt(state, newValue);
        }
        return kept;
    }

    /** As {@link #passes(double, double, double)}, for any surface. The arrays may be longer than the state. */
    boolean passes(double newTime, double[] y, double[] yDot) {
        Surface surface = rules.surface();
        if (surface instanceof Surface.Coordinate coordinate) {
            return passes(newTime, y[coordinate.index()], yDot[coordinate.index()]);
        }
        double length = Math.abs(newTime - time);
        band.include(y);
        System.arraycopy(y, 0, scratch, 0, scratch.length);
        double newSlope = surface.slope(newTime, scratch, yDot, StepProbe.NUDGE * length);
        double newValue = surface.value(newTime, scratch);
        boolean first = !underWay;
        if (first) {
            band.foresee(stepStart.rate, yDot, length);
            getUnderWay(newSlope, length);
        }
        boolean wary = first || turnsNearLevel(newSlope);
        if (wary && surface instanceof Surface.General) {
            // A user's function may have a spike, or be faster than the steps, however far off the level seems.
            Piece step = new Piece(new Sample(time, value, slope, 0), new Sample(newTime, newValue, newSlope, 0));
            if (!fits(step, stepStart.inside(surface, step, SPLIT, y, yDot))) {
                return refuse();
            }
        }
        boolean passed = moves(newTime, newValue, newSlope, wary);
        if (passed) {
            stepStart.set(y, yDot);
        }
        return passed;
    }

    /** Moves on to a step's end if nothing can have happened in the step. For a coordinate. */
    boolean passes(double newTime, double newValue, double newSlope) {
        boolean first = !underWay;
        if (first) {
            getUnderWay(newSlope, Math.abs(newTime - time));
        }
        return moves(newTime, newValue, newSlope, first || turnsNearLevel(newSlope));
    }

    private boolean moves(double newTime, double newValue, double newSlope, boolean wary) {
        double duration = newTime - time;
        double bend = Piece.bend(duration, newValue - value, slope, newSlope);
        // The curvature so far guards against a long step whose ends happen to look alike.
        double margin = (wary ? WARY : 1) * (bend + curvature * duration * duration);
        if (newValue - margin > floor
                && value - margin > floor
                && newValue + margin < ceiling
                && value + margin < ceiling) {
            grace = 0;
            double above = newValue - floor;
            double below = ceiling - newValue;
            band.includeDistance(above < below ? above : below);
        } else if (!restsOnLevel(newValue, newSlope)) {
            return refuse();
        }
        time = newTime;
        value = newValue;
        slope = newSlope;
        curvature = bend / (duration * duration);
        return true;
    }

    /** Holds to the answer until the step has been scanned, however often it is asked for. */
    private boolean refuse() {
        floor = Double.POSITIVE_INFINITY;
        return false;
    }

    /** Searches the dense output between two times. */
    void scan(double from, double to, DoubleFunction<ODEStateAndDerivative> orbit) {
        StepProbe probe = new StepProbe(rules, band, orbit, from, to);
        ODEStateAndDerivative last = orbit.apply(to);
        ODEStateAndDerivative first = orbit.apply(from);
        probe.survey(from, first, to, last);
        double[] endRate = probe.derivative(to, last);
        if (!underWay) {
            band.foresee(stepStart.rate, endRate, probe.length());
            getUnderWay(probe.sample(to, last, probe.length()).slope(), probe.length());
        }
        Sample start = probe.sample(from, first, probe.length());
        Sample end = probe.sample(to, last, probe.length());
        if (from == time) {
            // A multistep method's dense output need not start where the orbit has got to.
            start = new Sample(from, value, start.slope(), start.band());
        }
        Piece whole = new Piece(start, end);
        checkPeriod(whole);
        ahead.clear();
        crossed = false;
        scannedLength = probe.length();

        explore(probe, whole, whole, false);
        if (crossed) {
            band.startAt(last.getPrimaryState());
        }
        time = to;
        value = end.value();
        slope = end.slope();
        stepStart.set(last.getPrimaryState(), endRate);
        setBounds(tolerance(end));
    }

    /** Reads the slope and the side at a start, for which the first step gives the scale. */
    private void getUnderWay(double endSlope, double length) {
        underWay = true;
        slope = rules.surface().slope(time, stepStart.state, stepStart.rate, StepProbe.NUDGE * length);
        band.includeDistance(levels.distance(value));
        band.foresee(slope, endSlope, length);
        Sample start = new Sample(time, value, slope, band.at(time, stepStart.state, value, slope, length));
        if (!placed) {
            placeAt(start);
        }
        setBounds(tolerance(start));
    }

    private void setBounds(double tolerance) {
        boolean hasSide = !Levels.isLevel(place);
        leftSurface |= hasSide;
        floor = hasSide ? inset(levels.at(place - 1), tolerance) : Double.POSITIVE_INFINITY;
        ceiling = hasSide ? -inset(-levels.at(place + 1), tolerance) : Double.NEGATIVE_INFINITY;
    }

    private double valueAt(ODEState state) {
        return rules.surface().value(state.getTime(), state.getPrimaryState());
    }

    private void startAt(ODEState state, double newValue) {
        time = state.getTime();
        value = newValue;
        placed = false;
        unconfirmed = null;
        band.startAt(state.getPrimaryState());
    }

    private void checkPeriod(Piece step) {
        if (rules.surface() instanceof Surface.Coordinate) {
            runaway.check(step, levels.period());
        }
        if (4 * Math.max(step.start().band(), step.end().band()) > levels.period()) {
            throw Errors.failure(
                    "the period " + levels.period() + " is lost in rounding or in the section's accuracy",
                    step.end().time(),
                    "take a finer accuracy, or count from a nearer origin");
        }
    }

    /** Whether the step holds an extremum that points at a level. */
    private boolean turnsNearLevel(double newSlope) {
        boolean falling = slope < 0;
        return falling != (newSlope < 0) && Double.isFinite(falling == forward ? floor : ceiling);
    }

    private boolean restsOnLevel(double newValue, double newSlope) {
        return scannedLength > 0
                && newValue == value
                && value == levels.at(place)
                && !leftSurface
                && slope == 0
                && newSlope == 0;
    }

    private static double inset(double level, double distance) {
        return Double.isFinite(level) ? level + Math.max(distance, 16 * Math.ulp(level)) : level;
    }

    private double tolerance(Sample sample) {
        return Math.max(sample.band(), grace);
    }

    private long placeOf(Sample sample) {
        return levels.placeOf(sample.value(), tolerance(sample));
    }

    private void allowFor(double shortfall, double when) {
        lastGrace = 2 * shortfall;
        lastGraceTime = when;
        grace = lastGrace;
    }

    private void placeAt(Sample start) {
        placed = true;
        place = placeOf(start);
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
        boolean fits = fits(piece, inside);
        explore(probe, new Piece(start, inside), whole, fits);
        explore(probe, new Piece(inside, end), whole, fits);
    }

    private boolean fits(Piece piece, Sample inside) {
        double allowed = GOOD_FIT * (Math.abs(piece.rise()) + piece.bend())
                + HARMLESS * levels.distance(inside.value())
                + Math.max(
                        inside.band(),
                        Math.max(piece.start().band(), piece.end().band()));
        return piece.misfit(inside) <= allowed;
    }

    /** Whether the ends of a piece tell all that happens in it. */
    private boolean hidesNothing(Piece piece) {
        double bend = piece.bend();
        double doubt = Math.max(piece.start().band(), piece.end().band());
        if (bend <= doubt || piece.isMonotonic()) {
            return true;
        }
        long first = levels.placeOf(piece.start().value(), bend + doubt);
        return !Levels.isLevel(first) && first == levels.placeOf(piece.end().value(), bend + doubt);
    }

    private boolean liesOnOneLevel(Sample start, Sample inside, Sample end) {
        long first = placeOf(start);
        return Levels.isLevel(first) && first == placeOf(inside) && first == placeOf(end);
    }

    /** Moves along a piece that hides nothing, through every level between the last side and the new one. */
    private void follow(StepProbe probe, Piece piece, Piece whole) {
        Sample end = piece.end();
        curvature = piece.bend() / (piece.duration() * piece.duration());
        long reached = placeOf(end);
        int sign = Long.signum(reached - place);
        Direction direction = (sign > 0) == forward ? Direction.INCREASING : Direction.DECREASING;
        long target = reached;
        if (!Levels.isLevel(reached)) {
            grace = 0;
        } else if (sign != 0) {
            target += isPassing(piece, whole, reached, sign) ? sign : -sign;
        }
        if (Levels.isLevel(place)) {
            place += sign;
        }
        for (; place != target && rules.counts(direction); place += 2L * sign) {
            Hit hit = unconfirmed != null && unconfirmed.from() == place && hasMet(piece.start(), place + sign, sign)
                    ? unconfirmed.metAt(piece.start().time())
                    : probe.locate(piece, place, sign, direction);
            ahead.add(hit);
            hits.accept(hit);
            crossed = true;
        }
        crossed |= place != target;
        place = target;
        leftSurface |= !Levels.isLevel(place);

        if (sign == 0 || target != reached - sign) {
            unconfirmed = null;
        } else if (rules.counts(direction) && !hasMet(piece.start(), reached, sign) && hasMet(end, reached, sign)) {
            unconfirmed = probe.locate(piece, place, sign, direction);
        }
        if (sign != 0 && target == reached + sign) {
            allowFor(levels.distance(end.value()), end.time());
        }
    }

    /**
     * Whether a piece that ends on a level counts as through it. Inside a step the next piece will tell. At its end
     * there may be no next one, so it counts if the orbit carries on and the root is near enough to slide to.
     */
    private boolean isPassing(Piece piece, Piece whole, long level, int sign) {
        Sample end = piece.end();
        double shortfall = sign * (levels.at(level) - end.value());
        boolean near = shortfall <= StepProbe.STRAIGHT * Math.abs(whole.duration() * end.slope())
                || Math.abs(end.time() - finalTime) <= 4 * Math.ulp(end.time());
        return end.time() == whole.end().time()
                && near
                && piece.carriesOn(sign, end.band())
                && whole.carriesOn(sign, end.band());
    }

    private boolean hasMet(Sample sample, long level, int sign) {
        return sign * (sample.value() - levels.at(level)) >= 0;
    }
}
