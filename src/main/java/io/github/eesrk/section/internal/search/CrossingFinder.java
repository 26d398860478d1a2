package io.github.eesrk.section.internal.search;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.internal.StretchScreen;
import io.github.eesrk.section.internal.Levels;
import io.github.eesrk.section.internal.Rules;
import io.github.eesrk.section.internal.Surface;
import io.github.eesrk.section.internal.search.Piece.Sample;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.jspecify.annotations.Nullable;

/**
 * Follows an orbit step by step and finds where it changes sides. Most steps are cleared from their ends alone. The rest
 * are split until each piece is monotonic or well clear of the surface, which closes in on any extremum near it.
 */
final class CrossingFinder {

    /** Off centre and irrational, so that no periodic function looks the same at all three samples. */
    private static final double SPLIT = Math.sqrt(0.21);

    /** The cubic model is trusted when it misses by less than this fraction of a piece's variation. */
    private static final double GOOD_FIT = 0.05;

    /** A misfit below this fraction of the distance to the surface is noise that cannot matter. */
    private static final double HARMLESS = 1e-9;

    /** The shortest piece, as a fraction of the step; only a kink or a jump is split so far. */
    private static final double SHORTEST = 0x1p-40;

    /** A reset this near a crossing, as a fraction of the step, is on the surface however exact its own solver is. */
    private static final double SAME_TIME = 1e-9;

    private final Rules rules;
    private final Surface surface;
    private final Levels levels;
    private final Band band;
    private final Side side;
    private final LevelScreen screen;
    private final Runaway runaway = new Runaway();
    private final double[] scratch;
    private final double[] stretchValues = new double[StretchScreen.STEPS + 1];

    /** For a coordinate it is kept only at a start, so that a step costs the same in any dimension. */
    private final StepStart stepStart;

    /** False from a start or a reset until the next step has been scanned. */
    private boolean underWay;

    private double scannedLength;

    /** The hits are in the wanted direction; other rules are the receiver's. */
    CrossingFinder(Rules rules, ODEStateAndDerivative start, double finalTime, Consumer<Hit> hits) {
        boolean forward = finalTime >= start.getTime();
        int dimension = start.getPrimaryStateDimension();
        this.rules = rules;
        this.surface = rules.surface();
        this.levels = rules.levels();
        this.band = new Band(rules, dimension);
        this.side = new Side(rules, forward, finalTime, hits);
        this.screen = new LevelScreen(forward);
        this.scratch = new double[dimension];
        this.stepStart = new StepStart(dimension);
        band.startAt(start.getPrimaryState());
        startAt(start, surface.value(start.getTime(), start.getPrimaryState()));
    }

    double time() {
        return screen.time();
    }

    /** The length of the last step that was scanned. */
    double scannedLength() {
        return scannedLength;
    }

    boolean hasLeftSurface() {
        return side.hasLeftSurface();
    }

    /** Says that no reset will come inside the last step. */
    void commit() {
        side.commit();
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
        Hit kept = side.cutAt(now, window);
        boolean atCrossing = side.isCrossingAt(now, window);
        double value = surface.value(now, state.getPrimaryState());
        if (atCrossing || now != screen.time() || value != screen.value()) {
            side.forget(atCrossing);
            band.startAt(state.getPrimaryState());
        }
        startAt(state, value);
        return kept;
    }

    /** Moves on to a step's end if nothing can have happened in the step. For a coordinate. */
    boolean passes(double time, double value, double derivative) {
        return underWay && movesTo(time, value, derivative, screen.turnsTowardsLevel(derivative));
    }

    /** As {@link #passes(double, double, double)}, for any surface. The arrays may be longer than the state. */
    boolean passes(double time, double[] y, double[] yDot) {
        return surface instanceof Surface.Coordinate coordinate
                ? passes(time, y[coordinate.index()], yDot[coordinate.index()])
                : underWay && passesWholeState(time, y, yDot);
    }

    /** Never for a user's function, which may have a spike that shows only in its derivative. */
    boolean isLikelyToPass(double time) {
        return underWay && !(surface instanceof Surface.General) && screen.isLikelyToReach(time);
    }

    /** Follows {@link #isLikelyToPass}, and moves on to the end of a stretch if nothing can have happened in it. */
    boolean passesStretch(double[] times, double[][] states, double[] yDot) {
        int last = StretchScreen.STEPS;
        for (int i = 0; i <= last; i++) {
            stretchValues[i] = surface.value(times[i], states[i]);
        }
        if (times[0] != screen.time()
                || !screen.movesAlong(
                        times[last], stretchValues, surface.derivative(times[last], states[last], yDot, 0))) {
            return false;
        }
        if (!(surface instanceof Surface.Coordinate)) {
            band.include(states[last]);
            stepStart.set(states[last], yDot);
        }
        side.keepClear();
        band.includeDistance(screen.room());
        return true;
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
            getUnderWay(probe.sample(to, last, probe.length()).derivative(), probe.length());
        }
        Sample start = probe.sample(from, first, probe.length());
        Sample end = probe.sample(to, last, probe.length());
        if (from == screen.time()) {
            // A multistep method's dense output need not start where the orbit has got to.
            start = new Sample(from, screen.value(), start.derivative(), start.band());
        }
        Piece whole = new Piece(start, end);
        checkPeriod(whole);
        side.commit();
        scannedLength = probe.length();

        explore(probe, whole, whole, false);
        if (side.hasCrossed()) {
            band.startAt(last.getPrimaryState());
        }
        stepStart.set(last.getPrimaryState(), endRate);
        side.enclose(screen, end);
        if (!side.hasLeftSurface()) {
            screen.restInSurface();
        }
    }

    private void startAt(ODEStateAndDerivative state, double value) {
        stepStart.set(state.getPrimaryState(), state.getPrimaryDerivative());
        screen.jumpTo(state.getTime(), value, Double.NaN);
        underWay = false;
    }

    /** Reads the derivative and the side at a start, for which the first step gives the scale. */
    private void getUnderWay(double endDerivative, double length) {
        underWay = true;
        double time = screen.time();
        double value = screen.value();
        double derivative = surface.derivative(time, stepStart.state, stepStart.rate, StepProbe.NUDGE * length);
        band.includeDistance(levels.distance(value));
        band.foresee(derivative, endDerivative, length);
        Sample start = new Sample(time, value, derivative, band.at(time, stepStart.state, value, derivative, length));
        side.startAt(start);
        side.enclose(screen, start);
    }

    private boolean passesWholeState(double time, double[] y, double[] yDot) {
        double length = Math.abs(time - screen.time());
        band.include(y);
        double derivative = surface.derivative(time, y, yDot, StepProbe.NUDGE * length, scratch);
        for (int j = 0; j < scratch.length; j++) {
            scratch[j] = y[j];
        }
        double value = surface.value(time, scratch);
        boolean wary = screen.turnsTowardsLevel(derivative);
        if (wary && surface instanceof Surface.General) {
            // A user's function may have a spike, or be faster than the steps, however far off the level seems.
            Piece step = screen.stepTo(time, value, derivative);
            if (!fits(step, stepStart.inside(surface, step, SPLIT, y, yDot))) {
                screen.close();
            }
        }
        boolean passed = movesTo(time, value, derivative, wary);
        if (passed) {
            stepStart.set(y, yDot);
        }
        return passed;
    }

    private boolean movesTo(double time, double value, double derivative, boolean wary) {
        if (!screen.movesTo(time, value, derivative, wary)) {
            return false;
        }
        side.keepClear();
        band.includeDistance(screen.room());
        return true;
    }

    private void checkPeriod(Piece step) {
        if (surface instanceof Surface.Coordinate) {
            runaway.check(step, levels.period());
        }
        if (4 * Math.max(step.start().band(), step.end().band()) > levels.period()) {
            throw Checks.failedRun(
                    "the period " + levels.period() + " is lost in rounding or in the section's accuracy",
                    step.end().time(),
                    "take a finer accuracy, or count from a nearer origin");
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
        long first = side.placeOf(start);
        return Levels.isLevel(first) && first == side.placeOf(inside) && first == side.placeOf(end);
    }

    private void follow(StepProbe probe, Piece piece, Piece whole) {
        screen.scanned(whole, piece);
        side.follow(probe, piece, whole);
    }
}
