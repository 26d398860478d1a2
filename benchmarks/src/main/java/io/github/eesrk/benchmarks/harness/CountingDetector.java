package io.github.eesrk.benchmarks.harness;

import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BracketedUnivariateSolver;
import org.hipparchus.analysis.solvers.BracketingNthOrderBrentSolver;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.AdaptableInterval;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.events.ODEEventHandler;

/** An ordinary user's detector: it counts the sign changes of one component. */
public final class CountingDetector implements ODEEventDetector {

    private final int index;
    private long count;

    public CountingDetector(int index) {
        this.index = index;
    }

    public long count() {
        return count;
    }

    @Override
    public double g(ODEStateAndDerivative state) {
        return state.getPrimaryState()[index];
    }

    @Override
    public AdaptableInterval getMaxCheckInterval() {
        return (state, forward) -> 1.0;
    }

    @Override
    public int getMaxIterationCount() {
        return 100;
    }

    @Override
    public BracketedUnivariateSolver<UnivariateFunction> getSolver() {
        return new BracketingNthOrderBrentSolver(0, 1e-12, 0, 5);
    }

    @Override
    public ODEEventHandler getHandler() {
        return (state, detector, increasing) -> {
            count++;
            return Action.CONTINUE;
        };
    }
}
