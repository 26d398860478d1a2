package io.github.eesrk.integrator;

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
 * Stands between a user's detector and Hipparchus's event search for one run. It says which steps the search can skip,
 * and brings the search up to date when it resumes. The user's callbacks see only the user's own detector.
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

    /** Whether Hipparchus, checking a step of signed size h, would find nothing. */
    boolean isQuiet(ODEStateAndDerivative previous, ODEStateAndDerivative current, double h) {
        return tracker.isStarted()
                && getMaxCheckInterval().currentInterval(previous, h > 0) >= Math.abs(h)
                && tracker.isQuiet(detector.g(current));
    }

    /** Whether the search has yet to see this detector, as when a handler adds one during the run. */
    boolean isNew() {
        return !tracker.isStarted();
    }

    /** Readies a step for the search. One that resumes asks first for g at the start, to learn the side. */
    void prepare(ODEStateInterpolator step, boolean resuming) {
        this.step = step;
        this.recalling = resuming;
        if (!tracker.hasSide()) {
            ODEStateAndDerivative start = step.getPreviousState();
            double checkInterval = getMaxCheckInterval().currentInterval(start, step.isForward());
            tracker.findSide(
                    this::valueAt, start.getTime(), step.getCurrentState().getTime(), checkInterval);
        }
    }

    @Override
    public double g(ODEStateAndDerivative state) {
        // The side is recalled, not read: a handler may have changed g since, and that change is an event.
        boolean recalled = recalling && state.getTime() == start();
        recalling = false;
        if (recalled || !tracker.hasSide()) {
            return tracker.trace();
        }
        double value = detector.g(state);
        return value == 0
                ? tracker.atZero(
                        this::valueAt, state.getTime(), step().getCurrentState().getTime() - start())
                : tracker.orientation() * value;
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
    public void init(ODEStateAndDerivative initialState, double finalTime) {
        detector.init(initialState, finalTime);
    }

    @Override
    public void init(ODEStateAndDerivative initialState, double finalTime, ODEEventDetector guard) {
        handler.init(initialState, finalTime, detector);
    }

    @Override
    public void reset(ODEStateAndDerivative state, double finalTime) {
        detector.reset(state, finalTime);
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

    /** Hipparchus prints the detector when its root finder fails. */
    @Override
    public String toString() {
        return detector.toString();
    }

    private double valueAt(double time) {
        return detector.g(step().getInterpolatedState(time));
    }

    private double start() {
        return step().getPreviousState().getTime();
    }

    private ODEStateInterpolator step() {
        return Objects.requireNonNull(step);
    }
}
