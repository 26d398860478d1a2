package io.github.eesrk.commonsmath;

import org.apache.commons.math3.ode.events.EventHandler;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BracketedUnivariateSolver;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.AdaptableInterval;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.events.ODEEventHandler;

/** A Commons Math event handler as a Hipparchus detector, for one run. */
final class EventAdapter implements ODEEventDetector, ODEEventHandler {

    /** Stands for a zero that must count as positive. The solvers multiply values, so it is well clear of underflow. */
    static final double TRACE = 1e-100;

    private final EventSettings settings;
    private final EventHandler handler;
    private final AdaptableInterval checkInterval;
    private final FarSideSolver solver;
    private final BridgedRun run;

    /** The sign of g since its last event, or 0 until it is first read. */
    private double side;

    private double firstTime = Double.NaN;
    private double lastEventTime = Double.NaN;

    /** As in Commons Math, one array goes through all the calls for an event, and the run resumes from it. */
    private double[] eventState = {};

    EventAdapter(EventSettings settings, BridgedRun run) {
        this.settings = settings;
        this.handler = settings.handler();
        this.checkInterval = AdaptableInterval.of(settings.maxCheckInterval());
        this.solver = new FarSideSolver(settings, run.isForward());
        this.run = run;
    }

    /** Zero is positive, but at the start, where the sign is the one just after. */
    @Override
    public double g(ODEStateAndDerivative state) {
        double t = state.getTime();
        double value = handler.g(t, state.getPrimaryState());
        if (side == 0) {
            side = (value == 0 ? valueJustAfter(state) : value) < 0 ? -1 : 1;
            firstTime = t;
        }
        if (value != 0) {
            return value;
        }
        if (t == firstTime) {
            return side * TRACE;
        }
        // The engine itself keeps a zero on the side from which it came, and puts the event on it if g goes on.
        return side < 0 ? TRACE : 0;
    }

    @Override
    public Action eventOccurred(ODEStateAndDerivative state, ODEEventDetector self, boolean increasing) {
        eventState = state.getPrimaryState();
        EventHandler.Action action = report(state.getTime(), eventState, increasing);
        if (action == EventHandler.Action.STOP) {
            run.stopAt(state, eventState);
            return Action.STOP;
        }
        run.goOn();
        if (action == EventHandler.Action.RESET_STATE) {
            handler.resetState(state.getTime(), eventState);
            return Action.RESET_STATE;
        }
        return action == EventHandler.Action.RESET_DERIVATIVES ? Action.RESET_STATE : Action.CONTINUE;
    }

    @Override
    public ODEState resetState(ODEEventDetector self, ODEStateAndDerivative state) {
        run.resumeAt(state.getTime());
        return new ODEState(state.getTime(), eventState);
    }

    @Override
    public void reset(ODEStateAndDerivative state, double finalTime) {
        solver.forget();
    }

    /**
     * Reports an event that coincides with a stop. Hipparchus would drop it, and a run that resumes from the stop
     * starts too late to find it.
     */
    void reportIfCrossed(ODEStateAndDerivative stop, double[] y) {
        double t = stop.getTime();
        if (Math.abs(t - lastEventTime) <= Math.max(settings.convergence(), settings.accuracyAt(t))) {
            return;
        }
        double value = g(stop);
        if (side * (value == 0 ? valueJustAfter(stop) : value) < 0) {
            report(t, y, (side < 0) == run.isForward());
        }
    }

    @Override
    public AdaptableInterval getMaxCheckInterval() {
        return checkInterval;
    }

    @Override
    public int getMaxIterationCount() {
        return settings.maxIterationCount();
    }

    @Override
    public BracketedUnivariateSolver<UnivariateFunction> getSolver() {
        return solver;
    }

    @Override
    public ODEEventHandler getHandler() {
        return this;
    }

    private EventHandler.Action report(double t, double[] y, boolean increasing) {
        side = increasing == run.isForward() ? 1 : -1;
        lastEventTime = t;
        return handler.eventOccurred(t, y, increasing);
    }

    private double valueJustAfter(ODEStateAndDerivative state) {
        double shift = settings.accuracyAt(state.getTime()) * (run.isForward() ? 1 : -1);
        double[] y = state.getPrimaryState();
        double[] yDot = state.getPrimaryDerivative();
        for (int j = 0; j < y.length; j++) {
            y[j] += shift * yDot[j];
        }
        return handler.g(state.getTime() + shift, y);
    }
}
