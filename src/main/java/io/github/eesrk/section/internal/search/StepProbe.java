package io.github.eesrk.section.internal.search;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.section.Direction;
import io.github.eesrk.section.internal.Levels;
import io.github.eesrk.section.internal.Rules;
import io.github.eesrk.section.internal.Surface;
import io.github.eesrk.section.internal.search.Piece.Sample;
import java.util.function.DoubleFunction;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BracketedUnivariateSolver.Interval;
import org.hipparchus.analysis.solvers.BracketingNthOrderBrentSolver;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.jspecify.annotations.Nullable;

/** Reads a surface along one step's dense output, and solves for points on it. */
final class StepProbe {

    /** The time over which a derivative is differenced, as a fraction of the step. */
    static final double NUDGE = 1e-4;

    /** The fraction of a step over which the orbit is as good as straight. */
    static final double STRAIGHT = 1e-6;

    /** How closely a root is bracketed, as a fraction of the step. */
    static final double BRACKET = 1e-12;

    private static final int NEWTON_ROUNDS = 4;
    private static final int SOLVER_ORDER = 5;
    private static final int SOLVER_EVALUATIONS = 1000;
    private static final int MOST_WORK = 1_000_000;

    private final Surface surface;
    private final Levels levels;
    private final Band band;
    private final double accuracy;
    private final DoubleFunction<ODEStateAndDerivative> orbit;
    private final double length;
    private final double middle;
    private int work;
    private @Nullable ODEStateAndDerivative last;

    StepProbe(Rules rules, Band band, DoubleFunction<ODEStateAndDerivative> orbit, double from, double to) {
        this.surface = rules.surface();
        this.levels = rules.levels();
        this.band = band;
        this.accuracy = rules.accuracy();
        this.orbit = orbit;
        this.length = Math.abs(to - from);
        this.middle = from + (to - from) / 2;
    }

    double length() {
        return length;
    }

    Sample sample(double time, double pieceLength) {
        return sample(time, orbit.apply(time), pieceLength);
    }

    /** Shows the band a step's ends before either is sampled. */
    void survey(double from, ODEStateAndDerivative first, double to, ODEStateAndDerivative end) {
        band.includeDistance(levels.distance(value(from, first.getPrimaryState())));
        band.includeDistance(levels.distance(value(to, end.getPrimaryState())));
        band.include(end.getPrimaryState());
    }

    Sample sample(double time, ODEStateAndDerivative state, double pieceLength) {
        spendWork(time);
        double[] y = state.getPrimaryState();
        double derivative =
                surface.derivative(time, y, derivative(time, state), Math.min(NUDGE * length, pieceLength / 16));
        double value = value(time, state.getPrimaryState());
        band.include(y);
        band.includeDistance(levels.distance(value));
        return new Sample(time, value, derivative, band.at(time, y, value, derivative, length));
    }

    /** The point at which a monotonic piece passes the level next to a side, going the way of {@code sign}. */
    Hit locate(Piece piece, long from, int sign, Direction direction) {
        double level = levels.at(from + sign);
        double time = root(piece, level, sign);
        spendWork(time);
        ODEStateAndDerivative state = stateAt(time);
        double[] y = state.getPrimaryState();
        double[] rate = derivative(time, state);

        // Late in a run no double is near enough to the true time, so the state slides the rest of the way, if
        // that brings it nearer.
        double gap = level - value(time, state.getPrimaryState());
        double slide = gap / surface.derivative(time, y, rate, NUDGE * length);
        double reported = time;
        if (Math.abs(slide) <= Math.max(STRAIGHT * length, 16 * Math.ulp(time))
                && Math.abs(level - surface.value(time + slide, Surface.moved(y, rate, slide))) <= Math.abs(gap)) {
            y = Surface.moved(y, rate, slide);
            reported += slide;
        }
        if (surface instanceof Surface.Coordinate coordinate) {
            y[coordinate.index()] = level;
        }
        return new Hit(time, reported, y, rate, direction, from);
    }

    private double root(Piece piece, double level, int sign) {
        Sample start = piece.start();
        Sample end = piece.end();
        // An end that is on the surface only to within the band is the root.
        if (sign * (start.value() - level) >= 0) {
            return start.time();
        }
        if (sign * (end.value() - level) <= 0) {
            return end.time();
        }
        if (surface instanceof Surface.Clock) {
            return level;
        }
        double tolerance = Math.min(accuracy, BRACKET * length);
        double quick = surface instanceof Surface.General ? Double.NaN : newton(piece, level, tolerance);
        if (!Double.isNaN(quick)) {
            return quick;
        }
        // Scaled, because the solver multiplies values to compare their signs.
        UnivariateFunction gap = t -> (valueIn(piece, t) - level) / piece.rise();
        Interval bracket = new BracketingNthOrderBrentSolver(0, tolerance, 0, SOLVER_ORDER)
                .solveInterval(
                        SOLVER_EVALUATIONS,
                        gap,
                        Math.min(start.time(), end.time()),
                        Math.max(start.time(), end.time()));
        // The far side, so that a run resumed from here does not cross again.
        return piece.duration() > 0 ? bracket.getRightAbscissa() : bracket.getLeftAbscissa();
    }

    /**
     * Where the derivative is exact, Newton's method from the root of the piece's cubic reads the dense output once or twice,
     * and a bracketing solver a dozen times. Returns a time just beyond the root, or NaN if it does not get there.
     */
    private double newton(Piece piece, double level, double accuracyInTime) {
        double time =
                piece.start().time() + piece.duration() * (level - piece.start().value()) / piece.rise();
        for (int round = 0; round < NEWTON_ROUNDS; round++) {
            Sample model = piece.cubicAt(time);
            time += (level - model.value()) / model.derivative();
        }
        double tolerance = Math.copySign(Math.max(accuracyInTime, 2 * Math.ulp(time)), piece.duration());
        for (int round = 0; round < NEWTON_ROUNDS; round++) {
            time += tolerance / 2;
            double fraction = (time - piece.start().time()) / piece.duration();
            if (!(fraction > 0 && fraction < 1)) {
                break;
            }
            ODEStateAndDerivative state = stateAt(time);
            double[] y = state.getPrimaryState();
            double beyond = (value(time, y) - level) / surface.derivative(time, y, derivative(time, state), 0);
            if (beyond / tolerance >= 0 && beyond / tolerance <= 1) {
                return time;
            }
            time -= beyond;
        }
        return Double.NaN;
    }

    /** Remembers the last state, which is that at a root once it has been found. */
    private ODEStateAndDerivative stateAt(double time) {
        if (last == null || last.getTime() != time) {
            last = orbit.apply(time);
        }
        return last;
    }

    /** The Adams and Gragg-Bulirsch-Stoer interpolators divide 0 by 0 at one end of a step, but not just inside it. */
    double[] derivative(double time, ODEStateAndDerivative state) {
        double[] yDot = state.getPrimaryDerivative();
        if (!Double.isNaN(yDot[0])) {
            return yDot;
        }
        double inside = time + Math.copySign(Math.max(Math.ulp(length), Math.ulp(time)), middle - time);
        return orbit.apply(inside).getPrimaryDerivative();
    }

    private double valueIn(Piece piece, double time) {
        if (time == piece.start().time()) {
            return piece.start().value();
        }
        return time == piece.end().time()
                ? piece.end().value()
                : value(time, orbit.apply(time).getPrimaryState());
    }

    private double value(double time, double[] y) {
        double value = surface.value(time, y);
        if (!Double.isFinite(value)) {
            throw Checks.failedRun("the section's function is " + value, time, "it must be finite along the orbit");
        }
        return value;
    }

    private void spendWork(double time) {
        if (++work > MOST_WORK) {
            throw Checks.failedRun(
                    "the section varies too fast to follow inside the step",
                    time,
                    "take shorter steps, or a coarser accuracy if its function is noisy");
        }
    }
}
