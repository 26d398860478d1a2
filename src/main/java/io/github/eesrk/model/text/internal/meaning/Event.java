package io.github.eesrk.model.text.internal.meaning;

import io.github.eesrk.model.Quantities;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BracketedUnivariateSolver;
import org.hipparchus.analysis.solvers.BracketingNthOrderBrentSolver;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.AdaptableInterval;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.events.ODEEventHandler;

/** A compiled "global" line. */
public final class Event {

    /** Times are solved to this part of the file's step, so that the unit of time does not matter. */
    private static final double ACCURACY = 1e-12;

    /** Within so many times that accuracy it is still the same instant, at which an event happens only once. */
    private static final double INSTANT = 1e3;

    private static final int MOST_ITERATIONS = 1000;

    private final int sign;
    private final Quantities condition;
    private final int[] targets;

    /** The new value of each target, and then a number that is positive if the run is to stop. */
    private final Quantities results;

    /** Whether it only sets the initial state, as "global 0 t" does. */
    final boolean onlyAtStart;

    Event(int sign, Quantities condition, int[] targets, Quantities results, boolean onlyAtStart) {
        this.sign = sign;
        this.condition = condition;
        this.targets = targets;
        this.results = results;
        this.onlyAtStart = onlyAtStart;
    }

    /** Only an event without a direction can happen at the start. */
    double[] atStart(double t, double[] y, double[] parameters) {
        return sign == 0 && condition.value(t, y, parameters) == 0 ? applied(t, y, parameters) : y;
    }

    public ODEEventDetector detector(double[] parameters, double step) {
        return new Detector(parameters, step);
    }

    private double[] applied(double t, double[] y, double[] parameters) {
        double[] values = results.values(t, y, parameters);
        double[] after = y.clone();
        for (int i = 0; i < targets.length; i++) {
            after[targets[i]] = values[i];
        }
        return after;
    }

    private final class Detector implements ODEEventDetector, ODEEventHandler {

        private final double[] parameters;
        private final double step;
        private final BracketedUnivariateSolver<UnivariateFunction> solver;
        private boolean forward;
        private double last;

        Detector(double[] parameters, double step) {
            this.parameters = parameters;
            this.step = step;
            this.solver = new BracketingNthOrderBrentSolver(0, ACCURACY * step, 0, 5);
        }

        @Override
        public void init(ODEStateAndDerivative start, double finalTime) {
            forward = finalTime >= start.getTime();
            last = g(start) == 0 ? start.getTime() : Double.NaN;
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
            return condition.value(state.getTime(), state.getPrimaryState(), parameters);
        }

        @Override
        public Action eventOccurred(ODEStateAndDerivative state, ODEEventDetector detector, boolean increasing) {
            double t = state.getTime();
            // XPPAUT's direction is that of the run, and Hipparchus's that of time.
            boolean wanted = sign == 0 || (sign > 0) == (increasing == forward);
            if (!wanted || Math.abs(t - last) <= INSTANT * Math.max(ACCURACY * step, Math.ulp(t))) {
                return Action.CONTINUE;
            }
            last = t;
            boolean stops = results.values(t, state.getPrimaryState(), parameters)[targets.length] > 0;
            return stops ? Action.STOP : Action.RESET_STATE;
        }

        @Override
        public ODEState resetState(ODEEventDetector detector, ODEStateAndDerivative state) {
            double[][] secondary = new double[state.getNumberOfSecondaryStates()][];
            for (int i = 0; i < secondary.length; i++) {
                secondary[i] = state.getSecondaryState(i + 1);
            }
            double[] y = applied(state.getTime(), state.getPrimaryState(), parameters);
            return new ODEState(state.getTime(), y, secondary.length == 0 ? null : secondary);
        }
    }
}
