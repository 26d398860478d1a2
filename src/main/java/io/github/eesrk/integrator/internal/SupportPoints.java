package io.github.eesrk.integrator.internal;

import io.github.eesrk.scheme.EesScheme;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;

/**
 * Chooses the points that a step's Hermite polynomial passes through besides the step's ends. Order p takes p/2 points
 * in all. Earlier step ends are free; where a start or a reset leaves too few, side steps supply the rest.
 *
 * @param <S> the type of a state
 */
public final class SupportPoints<S> {

    /** Below this share of a whole step, a tangent is more accurate than a difference of rounded states. */
    private static final double BRIEF = 1e-7;

    private final int needed;
    private final List<S> earlier = new ArrayList<>();

    SupportPoints(EesScheme scheme) {
        needed = Math.max(0, scheme.order() / 2 - 2);
    }

    /** Whether a step is too short for a polynomial, in itself or against the resolution of the clock. */
    static boolean isBrief(double start, double end, double wholeStep) {
        return Math.abs(end - start) < Math.max(BRIEF * Math.abs(wholeStep), 8 * Math.ulp(end));
    }

    /** How far into a step the k-th of the missing points lies, counting from 1. */
    public static double sideStepFraction(int k, int missing) {
        return k / (missing + 1.0);
    }

    int needed() {
        return needed;
    }

    /** Remembers the start of a finished step. */
    void passed(S state) {
        if (needed > 0) {
            if (earlier.size() == needed) {
                earlier.remove(0);
            }
            earlier.add(state);
        }
    }

    /** Forgets the past, across which the solution is no longer smooth. */
    void restart() {
        earlier.clear();
    }

    /** The side step goes from the step's start to a given fraction of the step. */
    List<S> choose(DoubleFunction<S> sideStep) {
        List<S> points = new ArrayList<>(earlier);
        int missing = needed - earlier.size();
        for (int k = 1; k <= missing; k++) {
            points.add(sideStep.apply(sideStepFraction(k, missing)));
        }
        return points;
    }
}
