package io.github.eesrk.section.internal.search;

import io.github.eesrk.section.internal.Levels;
import io.github.eesrk.section.internal.Rules;
import io.github.eesrk.section.internal.Surface;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * How near a level a value must be to count as on it, which tells a touch from a crossing.
 *
 * <p>By default no unit enters. A point is on the surface if it could be moved there by changing each component by a
 * tiny fraction of its own amplitude since the last crossing, or by its rounding. That is judged where the point is, so it does
 * not matter how g grows with the distance.
 */
final class Band {

    /** Allows for the rounding of a few operations on each component. */
    private static final double ROUNDING = 64 * Math.ulp(1.0);

    private static final int PROBES = 4;

    /** Enough that a function whose value may be only its own rounding noise is unlikely to hide that from all. */
    private static final int PROBES_FOR_NOISE = 32;

    /** How many steps ahead a component that moves in a straight line is taken to go on. */
    private static final double STRAIGHT_STEPS = 1000;

    private static final double SHIFT = 1e-8;
    private static final double GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

    private final Surface surface;
    private final Levels levels;
    private final double period;
    private final double accuracy;
    private final double fraction;

    // Each component's range since the last crossing; empty where the value is a component or the time itself.
    private final double[] low;
    private final double[] high;

    /** The farthest from the surface since the last crossing. */
    private double excursion;

    /** The rounding noise that a user's function has shown on the surface since then. */
    private double noise;

    Band(Rules rules, int dimension) {
        surface = rules.surface();
        levels = rules.levels();
        period = rules.levels().period();
        accuracy = rules.accuracy();
        fraction = Math.min(accuracy, Rules.DEFAULT_ACCURACY);
        boolean mixes = surface instanceof Surface.Plane || surface instanceof Surface.General;
        low = new double[mixes ? dimension : 0];
        high = new double[low.length];
    }

    /** Forgets all that came before a state, so that a dying oscillation keeps its crossings. */
    void startAt(double[] y) {
        noise = 0;
        excursion = surface instanceof Surface.Clock ? period : 0;
        System.arraycopy(y, 0, low, 0, low.length);
        System.arraycopy(y, 0, high, 0, high.length);
    }

    void includeDistance(double distance) {
        if (distance > excursion) {
            excursion = distance;
        }
    }

    void include(double[] y) {
        for (int j = 0; j < low.length; j++) {
            if (y[j] < low[j]) {
                low[j] = y[j];
            } else if (y[j] > high[j]) {
                high[j] = y[j];
            }
        }
    }

    /** No amplitude is known at a start, so it is guessed from how fast the rates change over the first step. */
    void foresee(double startDerivative, double endDerivative, double length) {
        if (surface instanceof Surface.Coordinate) {
            includeDistance(Math.min(period, amplitude(startDerivative, endDerivative, length)));
        }
    }

    /** The same for each component, where the surface mixes them. */
    void foresee(double[] startRate, double[] endRate, double length) {
        for (int j = 0; j < low.length; j++) {
            high[j] = Math.max(high[j], low[j] + amplitude(startRate[j], endRate[j], length));
        }
    }

    /** The band at one point of a step of the given length. */
    double at(double time, double[] y, double value, double derivative, double length) {
        double reach = low.length == 0 ? fraction * excursion : 0;
        if (surface instanceof Surface.Coordinate) {
            reach += ROUNDING * Math.abs(value);
        } else if (low.length > 0) {
            reach = mixedReach(time, y, value, length);
        }
        double band = reach + 4 * Math.ulp(value) + 2 * Math.abs(derivative) * Math.ulp(time);
        return accuracy > fraction ? Math.max(band, accuracy * Math.min(1, size(time, y, value))) : band;
    }

    private double mixedReach(double time, double[] y, double value, double length) {
        double distance = levels.distance(value);
        double tiny = fraction * excursion;
        int probes = distance <= tiny && distance > noise ? PROBES_FOR_NOISE : PROBES;
        double reach = response(time, y, value, probes, fraction * length + 4 * Math.ulp(time), j -> doubt(j, y[j]));
        if (distance <= reach && reach <= tiny) {
            noise = Math.max(noise, reach);
        }
        return Math.max(reach, noise);
    }

    private double doubt(int component, double value) {
        return fraction * (high[component] - low[component]) + ROUNDING * Math.abs(value);
    }

    /** The whole state's size in the value's units. Where it is small, a distance that the user gave shrinks. */
    private double size(double time, double[] y, double value) {
        if (excursion >= 1) {
            return excursion;
        }
        double shift = SHIFT * Arrays.stream(y).map(Math::abs).max().orElse(0);
        return Math.max(excursion, response(time, y, value, PROBES, 0, j -> shift) / SHIFT);
    }

    /** Roughly the most that the value changes when the time and each component move by so much. */
    private double response(
            double time, double[] y, double value, int probes, double timeShift, IntToDoubleFunction shift) {
        double[] shifted = new double[y.length];
        double response = 0;
        for (int probe = 0; probe < probes; probe++) {
            for (int j = 0; j < y.length; j++) {
                shifted[j] = y[j] + weight(probe, j + 1) * shift.applyAsDouble(j);
            }
            double change = Math.abs(surface.value(time + weight(probe, 0) * timeShift, shifted) - value);
            // The function need only be defined on the orbit.
            response = Double.isFinite(change) ? Math.max(response, change) : response;
        }
        return response;
    }

    /** Unequal, so that the shifts do not cancel in a surface such as y[0] - y[1]. */
    private static double weight(int probe, int variable) {
        double turns = (probe + 1) * (variable + 1) * GOLDEN_RATIO;
        double size = 0.5 + (turns - Math.floor(turns));
        return probe % 2 == 0 ? size : -size;
    }

    /** About right for a sine at its steepest, where a start on the surface is most likely. */
    private static double amplitude(double startRate, double endRate, double length) {
        double rate = Math.max(Math.abs(startRate), Math.abs(endRate));
        double steps = Math.sqrt(rate / Math.abs(endRate - startRate));
        return rate == 0 ? 0 : rate * length * Math.min(STRAIGHT_STEPS, steps);
    }
}
