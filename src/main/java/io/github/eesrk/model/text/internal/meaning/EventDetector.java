package io.github.eesrk.model.text.internal.meaning;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BracketedUnivariateSolver;
import org.hipparchus.analysis.solvers.BracketingNthOrderBrentSolver;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.AdaptableInterval;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.events.ODEEventHandler;

/**
 * Watches one event. As in XPPAUT, all events that are due at an instant happen then, each once and in the file's
 * order, so whichever detector Hipparchus calls first acts for the others too.
 */
public final class EventDetector implements ODEEventDetector, ODEEventHandler {

    /** Times are solved to this part of the file's step, so that the unit of time does not matter. */
    private static final double ACCURACY = 1e-12;

    /** Within so many times that accuracy it is still the same instant. */
    private static final double INSTANT = 1e3;

    private static final int MOST_ITERATIONS = 1000;

    private final Event event;
    private final List<EventDetector> all;
    private final double[] parameters;
    private final double step;
    private final BracketedUnivariateSolver<UnivariateFunction> solver;

    /** XPPAUT's signs follow the run, and Hipparchus's the time. */
    private int runDirection;

    private double lastTime;
    private double[] after = {};

    private EventDetector(Event event, List<EventDetector> all, double[] parameters, double step) {
        this.event = event;
        this.all = all;
        this.parameters = parameters;
        this.step = step;
        this.solver = new BracketingNthOrderBrentSolver(0, ACCURACY * step, 0, 5);
    }

    public static List<ODEEventDetector> forAll(List<Event> events, double[] parameters, double step) {
        List<EventDetector> all = new ArrayList<>();
        for (Event event : events) {
            all.add(new EventDetector(event, all, parameters, step));
        }
        return List.copyOf(all);
    }

    @Override
    public void init(ODEStateAndDerivative start, double finalTime) {
        runDirection = finalTime >= start.getTime() ? 1 : -1;
        lastTime = g(start) == 0 ? start.getTime() : Double.NaN;
    }

    @Override
    public AdaptableInterval getMaxCheckInterval() {
        // A little over the step, so that rounding does not make two checks of one.
        return (state, isForward) -> 1.01 * step;
    }

    @Override
    public int getMaxIterationCount() {
        return MOST_ITERATIONS;
    }

    @Override
    public BracketedUnivariateSolver<UnivariateFunction> getSolver() {
        return solver;
    }

    @Override
    public ODEEventHandler getHandler() {
        return this;
    }

    @Override
    public double g(ODEStateAndDerivative state) {
        return event.condition.value(state.getTime(), state.getPrimaryState(), parameters);
    }

    @Override
    public Action eventOccurred(ODEStateAndDerivative state, ODEEventDetector detector, boolean increasing) {
        double t = state.getTime();
        if (!accepts(t, increasing)) {
            return Action.CONTINUE;
        }
        double reach = instant(t) / 2;
        double[] earlier = moved(state, -reach);
        double[] later = moved(state, reach);
        after = state.getPrimaryState();
        boolean stops = false;
        for (EventDetector other : all) {
            double from = other.event.condition.value(t - reach, earlier, parameters);
            double to = other.event.condition.value(t + reach, later, parameters);
            if (other == this || (Math.signum(from) * Math.signum(to) < 0 && other.accepts(t, to > from))) {
                other.lastTime = t;
                stops |= other.event.apply(t, after, parameters);
            }
        }
        return stops ? Action.STOP : Action.RESET_STATE;
    }

    @Override
    public ODEState resetState(ODEEventDetector detector, ODEStateAndDerivative state) {
        double[][] secondary = new double[state.getNumberOfSecondaryStates()][];
        for (int i = 0; i < secondary.length; i++) {
            secondary[i] = state.getSecondaryState(i + 1);
        }
        return new ODEState(state.getTime(), after, secondary.length == 0 ? null : secondary);
    }

    private boolean accepts(double t, boolean increasing) {
        boolean justHappened = Math.abs(t - lastTime) <= instant(t);
        return !justHappened && (event.sign == 0 || (event.sign == runDirection) == increasing);
    }

    private double instant(double t) {
        return INSTANT * Math.max(ACCURACY * step, Math.ulp(t));
    }

    private static double[] moved(ODEStateAndDerivative state, double time) {
        double[] y = state.getPrimaryState();
        double[] rates = state.getPrimaryDerivative();
        for (int i = 0; i < y.length; i++) {
            y[i] += time * rates[i];
        }
        return y;
    }
}
