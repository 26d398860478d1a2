package io.github.eesrk.integrator.internal.events;

import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.DetectorBasedEventState;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.sampling.ODEStateInterpolator;

/** Follows one detector through one run. Hipparchus finds the roots, in the steps that the screen does not clear. */
final class DetectorWatch extends DetectorBasedEventState {

    private final DetectorGuard guard;
    private final DetectorScreen screen;
    private final double finalTime;

    /** Whether the root search has seen the run up to the present. */
    private boolean upToDate;

    DetectorWatch(ODEEventDetector detector, double finalTime) {
        this(new DetectorGuard(detector, finalTime), finalTime);
    }

    private DetectorWatch(DetectorGuard guard, double finalTime) {
        super(guard);
        this.guard = guard;
        this.screen = new DetectorScreen(guard.detector(), guard.tracker());
        this.finalTime = finalTime;
    }

    boolean clears(TakenStep step) {
        return screen.clears(step);
    }

    void fallBehind() {
        upToDate = false;
    }

    /** Brings the search to the start of a step, or of what remains of one. */
    void join(ODEStateInterpolator rest) {
        guard.prepare(rest, !upToDate);
        if (!upToDate) {
            init(rest.getPreviousState(), finalTime);
            reinitializeBegin(rest);
        }
        upToDate = true;
    }

    void reset(ODEStateAndDerivative state) {
        guard.detector().reset(state, finalTime);
    }

    ODEStateAndDerivative eventState(ODEStateInterpolator rest) {
        return guard.detector() instanceof PlacingDetector placing
                ? placing.eventState(rest, getEventTime())
                : rest.getInterpolatedState(getEventTime());
    }

    ODEStateAndDerivative stopState(ODEStateInterpolator rest, double time) {
        return guard.detector() instanceof PlacingDetector placing
                ? placing.stopState(rest, time)
                : rest.getInterpolatedState(time);
    }

    @Override
    public boolean evaluateStep(ODEStateInterpolator rest) {
        try {
            return super.evaluateStep(rest);
        } catch (MathIllegalStateException failure) {
            throw namingTheUsersDetector(failure);
        }
    }

    @Override
    public boolean tryAdvance(ODEStateAndDerivative state, ODEStateInterpolator step) {
        try {
            return super.tryAdvance(state, step);
        } catch (MathIllegalStateException failure) {
            throw namingTheUsersDetector(failure);
        }
    }

    private MathIllegalStateException namingTheUsersDetector(MathIllegalStateException failure) {
        Object[] parts = failure.getParts();
        if (parts.length == 0 || !guard.equals(parts[0])) {
            return failure;
        }
        parts[0] = guard.detector() instanceof PlacingDetector placing ? placing.original() : guard.detector();
        return new MathIllegalStateException(failure.getCause(), failure.getSpecifier(), parts);
    }
}
