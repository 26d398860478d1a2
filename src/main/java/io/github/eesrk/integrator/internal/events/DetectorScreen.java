package io.github.eesrk.integrator.internal.events;

import io.github.eesrk.internal.StepScreen;
import org.hipparchus.ode.events.ODEEventDetector;
import org.jspecify.annotations.Nullable;

/**
 * Clears a step in which the search would read one detector's g at the step's ends alone, and find no change of sign.
 * Nothing bounds an arbitrary g between the ends, so a step with a check inside it is always searched.
 */
final class DetectorScreen {

    private final ODEEventDetector detector;
    private final @Nullable StepScreen ownScreen;
    private final SideTracker tracker;

    DetectorScreen(ODEEventDetector detector, SideTracker tracker) {
        this.detector = detector;
        this.ownScreen = detector instanceof StepScreen screen ? screen : null;
        this.tracker = tracker;
    }

    boolean clears(TakenStep step) {
        return tracker.side() == 0 ? clearsWithoutSide(step) : staysOn(tracker.side(), step);
    }

    private boolean clearsWithoutSide(TakenStep step) {
        if (tracker.hasRestedOnZero()) {
            return checksOnlyTheEnd(step) && detector.g(step.end()) == 0;
        }
        // From a zero, only the refined output can tell to which side g leaves.
        int side = (int) Math.signum(detector.g(step.start()));
        boolean clear = side != 0 && staysOn(side, step);
        if (clear) {
            tracker.settle(side);
        }
        return clear;
    }

    private boolean staysOn(int side, TakenStep step) {
        if (ownScreen != null) {
            return ownScreen.passes(step.endTime(), step.endState(), step.endDerivative());
        }
        return checksOnlyTheEnd(step) && side * detector.g(step.end()) > 0;
    }

    private boolean checksOnlyTheEnd(TakenStep step) {
        return detector.getMaxCheckInterval().currentInterval(step.start(), step.size() > 0) >= Math.abs(step.size());
    }
}
