package io.github.eesrk.model;

import io.github.eesrk.stepping.internal.CarriedEvent;
import io.github.eesrk.stepping.internal.Jump;
import java.util.Objects;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BracketedUnivariateSolver;
import org.hipparchus.analysis.solvers.BracketingNthOrderBrentSolver;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.events.ODEEventHandler;
import org.jspecify.annotations.Nullable;

/**
 * Shows events of a model to an integrator. Hipparchus expects g to change sign at each event and only then, which a
 * reset upsets: a ball that has bounced is above its floor again. So the side is kept here, and g is signed to suit.
 */
abstract class ModelDetector implements CarriedEvent, ODEEventHandler {

    /** The least size of g, which stands for zero on a given side. The solver multiplies values to compare signs. */
    static final double TRACE = 1e-100;

    /** Enough to bisect down to the smallest double, for a root at the time zero. */
    private static final int MOST_ITERATIONS = 100_000;

    final EventRun run;

    private final BracketedUnivariateSolver<UnivariateFunction> solver;

    /** The sign that the integrator expects of g until the next event. */
    private int expected = 1;

    /** Times are solved to their last digits, or to the given accuracy, so that their unit does not matter. */
    ModelDetector(EventRun run, double accuracy) {
        this.run = run;
        this.solver = new BracketingNthOrderBrentSolver(2 * Math.ulp(1.0), Math.max(accuracy, Double.MIN_NORMAL), 0, 5);
    }

    /** Starts a run, and returns the sign that g is to have. */
    abstract int begin(double t, double[] y, double[] yDot);

    /** Positive until the next event, and negative beyond it. */
    abstract double distance(ODEStateAndDerivative state);

    abstract Action reached(double t, double[] y);

    @Override
    public int detectorsInitialized() {
        return ForgottenEvents.detectorsNoted();
    }

    @Override
    public void init(ODEStateAndDerivative start, double finalTime) {
        run.begin(start.getTime(), finalTime);
        expected = begin(
                start.getTime(),
                run.formulas.orbit(start.getPrimaryState()),
                run.formulas.orbit(start.getPrimaryDerivative()));
    }

    @Override
    public void reset(ODEStateAndDerivative state, double finalTime) {}

    @Override
    public double g(ODEStateAndDerivative state) {
        double distance = distance(state);
        return expected * Math.copySign(Math.max(Math.abs(distance), TRACE), distance);
    }

    @Override
    public Action eventOccurred(ODEStateAndDerivative state, ODEEventDetector detector, boolean increasing) {
        expected = -expected;
        return reached(state.getTime(), run.formulas.orbit(state.getPrimaryState()));
    }

    @Override
    public ODEState resetState(ODEEventDetector detector, ODEStateAndDerivative state) {
        double[][] secondary = new double[state.getNumberOfSecondaryStates()][];
        for (int i = 0; i < secondary.length; i++) {
            secondary[i] = state.getSecondaryState(i + 1);
        }
        double[] after = Objects.requireNonNull(lastJump()).after(state.getTime(), state.getPrimaryState());
        return new ODEState(state.getTime(), after, secondary.length == 0 ? null : secondary);
    }

    @Override
    public @Nullable Jump lastJump() {
        return run.lastJump();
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
}
