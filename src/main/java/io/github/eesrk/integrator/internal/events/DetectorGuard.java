package io.github.eesrk.integrator.internal.events;

import java.util.Objects;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BracketedUnivariateSolver;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.AdaptableInterval;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.events.ODEEventHandler;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.jspecify.annotations.Nullable;

/**
 * A user's detector as Hipparchus's root search sees it in one run: with a side that outlasts the steps the search
 * skips, and without stretches of zeros. The user's callbacks see only the user's own detector.
 */
final class DetectorGuard implements ODEEventDetector, ODEEventHandler {

    private final ODEEventDetector detector;
    private final ODEEventHandler handler;
    private final BracketedUnivariateSolver<UnivariateFunction> solver;
    private final SideTracker tracker;

    private @Nullable ODEStateInterpolator step;
    private boolean recalling;

    DetectorGuard(ODEEventDetector detector, double finalTime) {
        this.detector = detector;
        this.handler = detector.getHandler();
        this.solver = detector.getSolver();
        this.tracker = new SideTracker(solver.getAbsoluteAccuracy(), finalTime);
    }

    ODEEventDetector detector() {
        return detector;
    }

    SideTracker tracker() {
        return tracker;
    }

    /** Readies a step for the search. One that resumes asks first for g at the start, to learn the side. */
    void prepare(ODEStateInterpolator step, boolean resuming) {
        this.step = step;
        this.recalling = resuming;
        if (tracker.side() == 0) {
            tracker.settle(tracker.firstSide(detector, step));
        }
    }

    @Override
    public double g(ODEStateAndDerivative state) {
        // The side is recalled, not read: a handler may have changed g since, and that change is an event.
        boolean recalled = recalling;
        recalling = false;
        if (recalled || tracker.side() == 0) {
            return tracker.trace();
        }
        double value = detector.g(state);
        return value == 0 ? tracker.atZero(detector, step(), state.getTime()) : tracker.orientation() * value;
    }

    @Override
    public Action eventOccurred(ODEStateAndDerivative state, ODEEventDetector guard, boolean increasing) {
        return handler.eventOccurred(state, detector, tracker.crossed(increasing, step().isForward()));
    }

    @Override
    public ODEState resetState(ODEEventDetector guard, ODEStateAndDerivative state) {
        return handler.resetState(detector, state);
    }

    @Override
    public AdaptableInterval getMaxCheckInterval() {
        return detector.getMaxCheckInterval();
    }

    @Override
    public int getMaxIterationCount() {
        return detector.getMaxIterationCount();
    }

    @Override
    public BracketedUnivariateSolver<UnivariateFunction> getSolver() {
        return solver;
    }

    @Override
    public ODEEventHandler getHandler() {
        return this;
    }

    private ODEStateInterpolator step() {
        return Objects.requireNonNull(step);
    }
}
