package io.github.eesrk.integrator.internal.events;

import io.github.eesrk.internal.StepScreen;
import java.util.Arrays;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.jspecify.annotations.Nullable;

/** Clears the steps in which one detector can have no event, without evaluating the equations. */
final class DetectorScreen {

    /**
     * Checks inside a step are made on the cubic, whose error in g is a small share of g's departure from its chord. A
     * value that is nearer zero than this share of that departure is not trusted.
     */
    private static final double DOUBT = 0.25;

    private final ODEEventDetector detector;
    private final @Nullable StepScreen ownScreen;
    private final SideTracker tracker;

    /** Pairs of a check's share of the step and its value of g, from the start to the end. */
    private double[] checks = {};

    DetectorScreen(ODEEventDetector detector, SideTracker tracker) {
        this.detector = detector;
        this.ownScreen = detector instanceof StepScreen screen ? screen : null;
        this.tracker = tracker;
    }

    boolean clears(TakenStep step) {
        return tracker.side() == 0 ? clearsWithoutSide(step) : staysOn(tracker.side(), step);
    }

    private boolean clearsWithoutSide(TakenStep step) {
        if (tracker.hasRestedOnZero() && checksOnlyTheEnd(step) && detector.g(step.end()) == 0) {
            return true;
        }
        int side = tracker.firstSide(detector, step.cubic());
        boolean clear = side == 0 || staysOn(side, step);
        if (clear) {
            tracker.settle(side);
        }
        return clear;
    }

    private boolean checksOnlyTheEnd(TakenStep step) {
        return interval(step.start(), step.size() > 0) >= Math.abs(step.size());
    }

    private boolean staysOn(int side, TakenStep step) {
        if (ownScreen != null) {
            return ownScreen.passes(step.endTime(), step.endState(), step.endSlope());
        }
        return checksOnlyTheEnd(step) ? side * detector.g(step.end()) > 0 : staysOnAtEveryCheck(side, step.cubic());
    }

    private boolean staysOnAtEveryCheck(int side, ODEStateInterpolator cubic) {
        ODEStateAndDerivative state = cubic.getPreviousState();
        double start = state.getTime();
        double end = cubic.getCurrentState().getTime();
        int size = record(0, 0, side * detector.g(state));
        do {
            // Spaced as Hipparchus spaces its checks.
            double rest = end - state.getTime();
            int parts = (int) Math.ceil(Math.abs(rest) / interval(state, cubic.isForward()));
            state = cubic.getInterpolatedState(parts > 1 ? state.getTime() + rest / parts : end);
            double value = side * detector.g(state);
            if (!(value > 0)) {
                // Orekit's detectors remember their last g by its time, and must not keep the cubic's.
                detector.g(cubic.getPreviousState());
                return false;
            }
            size = record(size, (state.getTime() - start) / (end - start), value);
        } while (state.getTime() != end);
        return isBeyondDoubt(size);
    }

    private boolean isBeyondDoubt(int size) {
        double first = checks[1];
        double last = checks[size - 1];
        double nearest = last;
        double departure = 0;
        for (int k = 2; k < size - 2; k += 2) {
            nearest = Math.min(nearest, checks[k + 1]);
            departure = Math.max(departure, Math.abs(checks[k + 1] - first - checks[k] * (last - first)));
        }
        return nearest > DOUBT * departure;
    }

    private int record(int size, double share, double value) {
        if (size == checks.length) {
            checks = Arrays.copyOf(checks, 2 * size + 8);
        }
        checks[size] = share;
        checks[size + 1] = value;
        return size + 2;
    }

    private double interval(ODEStateAndDerivative state, boolean forward) {
        return detector.getMaxCheckInterval().currentInterval(state, forward);
    }
}
