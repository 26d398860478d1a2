package io.github.eesrk.section.internal.search;

import io.github.eesrk.internal.StepScreen;
import java.util.Objects;
import java.util.function.DoubleFunction;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BracketedUnivariateSolver;
import org.hipparchus.analysis.solvers.BracketedUnivariateSolver.Interval;
import org.hipparchus.analysis.solvers.BracketingNthOrderBrentSolver;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.AdaptableInterval;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.events.ODEEventHandler;
import org.jspecify.annotations.Nullable;

/**
 * Lets a subclass read every step's end in any Hipparchus integrator, look inside the steps that it chooses, and have
 * events at exact times.
 *
 * <p>A step handler would see everything, but makes the integrator build dense output on every step. So g is a marker,
 * ±1, that changes sign when a step needs a closer look. The integrator then hands g along its dense output to the
 * detector's solver, which scans the step through it and answers with the first event, or with none.
 */
public abstract class MarkerDetector implements ODEEventDetector, StepScreen {

    private static final AdaptableInterval STEP_ENDS_ONLY = AdaptableInterval.of(Double.POSITIVE_INFINITY);

    private final Search search = new Search();

    private boolean forward;
    private double marker = 1;

    /** Up to this time the marker keeps its present sign, whatever is due. */
    private double settled;

    private boolean searching;
    private @Nullable ODEStateAndDerivative seen;
    private @Nullable RuntimeException failure;

    /** The end of what has been passed or scanned. */
    protected abstract double reached();

    /** Moves on to a later step's end if the step needs no scan. It may be asked again about a step that does. */
    protected abstract boolean clears(double time, double[] y, double[] yDot);

    /** Looks inside what is new of a step. */
    protected abstract void scan(double from, double to, DoubleFunction<ODEStateAndDerivative> orbit);

    /** The time of the first event that waits; infinitely far ahead if none does. */
    protected abstract double nextEventTime();

    /** Handles the events up to a time. */
    protected abstract Action handleUpTo(double time);

    /** What the run goes on from after {@link Action#RESET_STATE}. */
    protected ODEState replace(ODEStateAndDerivative state) {
        return state;
    }

    @Override
    public void init(ODEStateAndDerivative initialState, double finalTime) {
        settled = initialState.getTime();
        forward = finalTime >= settled;
        marker = 1;
        searching = false;
        failure = null;
    }

    @Override
    public void reset(ODEStateAndDerivative intermediateState, double finalTime) {
        if (settled != successor(intermediateState.getTime())) {
            settled = intermediateState.getTime();
        }
    }

    @Override
    public final boolean passes(double t, double[] y, double[] yDot) {
        return isNew(t) ? clears(t, y, yDot) : !isDue(t);
    }

    @Override
    public final double g(ODEStateAndDerivative state) {
        double time = state.getTime();
        if (!searching && isNew(time)) {
            return clears(time, state.getPrimaryState(), state.getPrimaryDerivative()) ? marker : -marker;
        }
        if (failure != null) {
            throw failure;
        }
        seen = state;
        return isDue(time) ? -marker : marker;
    }

    @Override
    public final AdaptableInterval getMaxCheckInterval() {
        return STEP_ENDS_ONLY;
    }

    @Override
    public final int getMaxIterationCount() {
        return Integer.MAX_VALUE;
    }

    @Override
    public final BracketedUnivariateSolver<UnivariateFunction> getSolver() {
        return search;
    }

    @Override
    public final ODEEventHandler getHandler() {
        return new ODEEventHandler() {
            @Override
            public Action eventOccurred(ODEStateAndDerivative state, ODEEventDetector detector, boolean increasing) {
                marker = increasing == forward ? 1 : -1;
                settled = successor(state.getTime());
                return handleUpTo(settled);
            }

            @Override
            public ODEState resetState(ODEEventDetector detector, ODEStateAndDerivative state) {
                return replace(state);
            }
        };
    }

    /** In the order of the run. */
    protected final boolean isAfter(double time, double other) {
        return forward ? time > other : time < other;
    }

    /** Just after an event on a step's end, Hipparchus asks for g an ulp beyond it, which is no new step. */
    private boolean isNew(double time) {
        return isAfter(time, reached()) && isAfter(time, settled);
    }

    private boolean isDue(double time) {
        return !isAfter(nextEventTime(), time) && isAfter(time, settled);
    }

    private double successor(double time) {
        return forward ? Math.nextUp(time) : Math.nextDown(time);
    }

    /** Brackets the first event between two times, or returns them both with the marker's sign unchanged. */
    private Interval firstEvent(UnivariateFunction g, double from, double to) {
        scan(from, to, time -> stateAt(g, time));
        if (isAfter(nextEventTime(), to)) {
            return ordered(from, marker, to, marker);
        }
        double event = isAfter(nextEventTime(), from) ? nextEventTime() : from;
        double after = successor(event);
        // Hipparchus remembers the last g, so leave it one that stays true once the event is handled.
        stateAt(g, after);
        return ordered(event, 0, after, -marker);
    }

    private ODEStateAndDerivative stateAt(UnivariateFunction g, double time) {
        seen = null;
        g.value(time);
        if (seen == null) {
            // Hipparchus answered from memory, which a call at any other time clears.
            g.value(Math.nextUp(time));
            g.value(time);
        }
        return Objects.requireNonNull(seen, "this solver works only with its own detector");
    }

    private Interval ordered(double first, double firstValue, double second, double secondValue) {
        return forward
                ? new Interval(first, firstValue, second, secondValue)
                : new Interval(second, secondValue, first, firstValue);
    }

    /** Integrators call only {@code solveInterval} and the accuracies; the superclass supplies the rest. */
    private final class Search extends BracketingNthOrderBrentSolver {

        /** Hipparchus skips steps shorter than the accuracy, so none may be. */
        Search() {
            super(Double.MIN_NORMAL, 2);
        }

        @Override
        public Interval solveInterval(int maxEval, UnivariateFunction g, double min, double max, double startValue) {
            searching = true;
            try {
                Interval event = forward ? firstEvent(g, min, max) : firstEvent(g, max, min);
                searching = false;
                return event;
            } catch (RuntimeException problem) {
                // Thrown from here it would be reworded as a failure to find a root. An empty interval makes
                // Hipparchus call g at once, which throws it as it is.
                failure = problem;
                return new Interval(startValue, 0, startValue, 0);
            }
        }
    }
}
