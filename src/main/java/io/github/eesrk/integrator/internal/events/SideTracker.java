package io.github.eesrk.integrator.internal.events;

import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.sampling.ODEStateInterpolator;

/**
 * Remembers on which side of zero an event function is, and decides what Hipparchus is told where the function is
 * exactly zero. Hipparchus walks through a stretch of zeros by its solver's accuracy, for ever if need be. Here a
 * stretch belongs to the side from which it was entered, and a function that has been zero from the start has no side.
 *
 * <p>Hipparchus has no such third state, so it is told that a function without a side is positive. If that function
 * later turns out negative, it is negated from then on: see {@link #orientation()}.
 */
final class SideTracker {

    /** Stands for zero on a given side. The solvers multiply values, so it keeps well clear of underflow. */
    private static final double TRACE = 1e-100;

    private final double accuracy;
    private final double finalTime;

    /** The sign of the user's function since its last event, or 0 while it has none. */
    private int side;

    private int orientation = 1;
    private boolean restedOnZero;

    SideTracker(double accuracy, double finalTime) {
        this.accuracy = accuracy;
        this.finalTime = finalTime;
    }

    int side() {
        return side;
    }

    /** Whether the function was zero throughout its first step. */
    boolean hasRestedOnZero() {
        return restedOnZero;
    }

    /** The side of the first value in a step that is not zero, looking at widening distances from its start. */
    int firstSide(ODEEventDetector detector, ODEStateInterpolator step) {
        double start = step.getPreviousState().getTime();
        double end = step.getCurrentState().getTime();
        double checkInterval =
                detector.getMaxCheckInterval().currentInterval(step.getPreviousState(), step.isForward());
        double length = Math.abs(end - start);
        double offset = 0;
        double value = detector.g(step.getPreviousState());
        while (value == 0 && offset < length) {
            double stride = Math.max(offset, Math.max(accuracy / 2, Math.ulp(length)));
            offset += checkInterval > 0 ? Math.min(stride, checkInterval) : stride;
            double time = offset < length ? start + Math.copySign(offset, end - start) : end;
            value = detector.g(step.getInterpolatedState(time));
        }
        if (value == 0) {
            return 0;
        }
        return value > 0 ? 1 : -1;
    }

    /** Takes the given side, if any, for a function that had none. */
    void settle(int firstSide) {
        side = firstSide;
        orientation = restedOnZero && side != 0 ? side : 1;
        restedOnZero |= side == 0;
    }

    /** The factor between the user's function and the one that Hipparchus sees. */
    int orientation() {
        return orientation;
    }

    /** A value that tells Hipparchus the present side and nothing more. */
    double trace() {
        return side == 0 ? TRACE : orientation * side * TRACE;
    }

    /** What Hipparchus is told of a zero at the given time. */
    double atZero(ODEEventDetector detector, ODEStateInterpolator step, double time) {
        double stepSize =
                step.getCurrentState().getTime() - step.getPreviousState().getTime();
        double shift = Math.max(accuracy, Math.ulp(time));
        double ahead = detector.g(step.getInterpolatedState(step.isForward() ? time + shift : time - shift));
        if (ahead == 0) {
            return trace();
        }
        // In these two cases Hipparchus leaves a root to the next step, and at the final time there is none.
        boolean unseen = accuracy < Math.ulp(time) || Math.abs(stepSize) < 2 * accuracy;
        return time == finalTime && unseen ? orientation * Math.copySign(TRACE, ahead) : 0;
    }

    /** Records an event, and turns its direction as Hipparchus saw it into that of the user's function. */
    boolean crossed(boolean seenIncreasing, boolean forward) {
        boolean increasing = seenIncreasing == orientation > 0;
        side = increasing == forward ? 1 : -1;
        return increasing;
    }
}
