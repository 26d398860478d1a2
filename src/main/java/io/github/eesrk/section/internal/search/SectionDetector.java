package io.github.eesrk.section.internal.search;

import io.github.eesrk.section.Outcome;
import io.github.eesrk.section.internal.CrossingSink;
import io.github.eesrk.section.internal.Rules;
import java.util.Objects;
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
 * Runs a {@link SectionWatch} inside any Hipparchus integrator.
 *
 * <p>The surface's own function would not do as g: two crossings in a step cancel, and Hipparchus hangs where g stays
 * zero. A step handler would see everything, but makes the integrator build dense output on every step. So g is a
 * marker, ±1, that changes sign when a step needs a closer look. The integrator then hands g along its dense output to
 * the detector's solver, which scans the step through it and answers with the first crossing that counts, or with none.
 */
public final class SectionDetector implements ODEEventDetector {

    private static final AdaptableInterval STEP_ENDS_ONLY = AdaptableInterval.of(Double.POSITIVE_INFINITY);

    private final Rules rules;
    private final CrossingSink sink;
    private final Search search;

    private @Nullable SectionWatch watch;
    private boolean forward;
    private double marker = 1;

    /** Up to this time the marker keeps its present sign, whatever is due. */
    private double settled;

    private boolean searching;
    private @Nullable ODEStateAndDerivative seen;
    private @Nullable RuntimeException failure;

    public SectionDetector(Rules rules, CrossingSink sink) {
        this.rules = rules;
        this.sink = sink;
        this.search = new Search(rules.accuracy());
    }

    public Rules rules() {
        return rules;
    }

    public Outcome finish(ODEState finalState) {
        return watch().finish(finalState);
    }

    @Override
    public void init(ODEStateAndDerivative initialState, double finalTime) {
        settled = initialState.getTime();
        forward = finalTime >= settled;
        watch = new SectionWatch(rules, initialState, finalTime, sink);
        marker = 1;
        searching = false;
        failure = null;
    }

    @Override
    public void reset(ODEStateAndDerivative intermediateState, double finalTime) {
        settled = intermediateState.getTime();
        watch().resetAt(intermediateState);
    }

    @Override
    public double g(ODEStateAndDerivative state) {
        SectionWatch run = watch();
        double time = state.getTime();
        if (!searching && run.isNew(time)) {
            return run.passes(time, state.getPrimaryState(), state.getPrimaryDerivative()) ? marker : -marker;
        }
        if (failure != null) {
            throw failure;
        }
        seen = state;
        return run.isDue(time) && run.isAfter(time, settled) ? -marker : marker;
    }

    @Override
    public AdaptableInterval getMaxCheckInterval() {
        return STEP_ENDS_ONLY;
    }

    @Override
    public int getMaxIterationCount() {
        return Integer.MAX_VALUE;
    }

    @Override
    public BracketedUnivariateSolver<UnivariateFunction> getSolver() {
        return search;
    }

    @Override
    public ODEEventHandler getHandler() {
        return (state, detector, increasing) -> {
            marker = increasing == forward ? 1 : -1;
            settled = watch().successor(state.getTime());
            return watch().reportUpTo(settled) ? Action.STOP : Action.CONTINUE;
        };
    }

    private SectionWatch watch() {
        return Objects.requireNonNull(watch, "a section's detector has no values before a run starts");
    }

    /** Brackets the first event between two times, or returns them both with the marker's sign unchanged. */
    private Interval firstEvent(UnivariateFunction g, double from, double to) {
        SectionWatch run = watch();
        run.scan(from, to, time -> stateAt(g, time));
        if (!run.isDue(to)) {
            return ordered(from, marker, to, marker);
        }
        double event = run.isAfter(run.nextEventTime(), from) ? run.nextEventTime() : from;
        double after = run.successor(event);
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
        return Objects.requireNonNull(seen, "a section's solver works only with its own detector");
    }

    private Interval ordered(double first, double firstValue, double second, double secondValue) {
        return forward
                ? new Interval(first, firstValue, second, secondValue)
                : new Interval(second, secondValue, first, firstValue);
    }

    /** Integrators call only {@code solveInterval} and the accuracies; the superclass supplies the rest. */
    private final class Search extends BracketingNthOrderBrentSolver {

        Search(double accuracy) {
            super(accuracy, 2);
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
