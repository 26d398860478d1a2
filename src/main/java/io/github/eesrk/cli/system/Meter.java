package io.github.eesrk.cli.system;

import io.github.eesrk.cli.output.Progress;
import io.github.eesrk.internal.StepScreen;
import io.github.eesrk.section.SurfaceFunction;
import java.util.OptionalDouble;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BracketedUnivariateSolver;
import org.hipparchus.analysis.solvers.BracketingNthOrderBrentSolver;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.AdaptableInterval;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.events.ODEEventHandler;
import org.jspecify.annotations.Nullable;

/**
 * Counts the steps of one run, shows its progress, and follows the error of the invariant over the step ends. It is a
 * detector that never fires, because a screen is shown each step's end without the objects that a step handler costs.
 */
public final class Meter implements ODEEventDetector, StepScreen {

    /** The total to give the progress. */
    public static final int WORK = 1000;

    private static final int STEPS_IN_A_REPORT = 1 << 14;

    private final NamedSystem system;
    private final Progress progress;
    private final double initialTime;
    private final double span;
    private final @Nullable SurfaceFunction invariant;
    private final double initialEnergy;
    private long steps;
    private double sumOfErrors;
    private double largestError;

    public Meter(NamedSystem system, ODEState start, double until, Progress progress) {
        this.system = system;
        this.progress = progress;
        this.initialTime = start.getTime();
        this.span = until - initialTime;
        this.invariant = system.invariant().orElse(null);
        this.initialEnergy = invariant == null ? 0 : invariant.value(initialTime, start.getPrimaryState());
    }

    /** A new integrator with this meter and the system's events. The meter is first, so no event hides a step from it. */
    public ODEIntegrator integrator(Stepping stepping) {
        ODEIntegrator integrator = stepping.integrator();
        integrator.addEventDetector(this);
        return system.withEvents(integrator);
    }

    @Override
    public boolean passes(double t, double[] y, double[] yDot) {
        count(t, errorAt(t, y));
        return true;
    }

    /** |H - H(0)|, or 0 without an invariant. */
    public double errorAt(double t, double[] y) {
        return invariant == null ? 0 : Math.abs(invariant.value(t, y) - initialEnergy);
    }

    /** Takes the end of a step, with its {@link #errorAt error}. */
    public void count(double t, double error) {
        sumOfErrors += error;
        largestError = Math.max(largestError, error);
        if (++steps % STEPS_IN_A_REPORT == 0) {
            progress.advanceTo((long) (WORK * (t - initialTime) / span));
        }
    }

    public long steps() {
        return steps;
    }

    /** The mean of |H - H(0)|; empty without an invariant. */
    public OptionalDouble meanError() {
        return invariant == null ? OptionalDouble.empty() : OptionalDouble.of(sumOfErrors / (double) steps);
    }

    public OptionalDouble largestError() {
        return invariant == null ? OptionalDouble.empty() : OptionalDouble.of(largestError);
    }

    @Override
    public double g(ODEStateAndDerivative state) {
        return 1;
    }

    @Override
    public AdaptableInterval getMaxCheckInterval() {
        return (state, forward) -> Double.POSITIVE_INFINITY;
    }

    @Override
    public int getMaxIterationCount() {
        return 1;
    }

    @Override
    public BracketedUnivariateSolver<UnivariateFunction> getSolver() {
        return new BracketingNthOrderBrentSolver(0, Double.MIN_NORMAL, 0, 2);
    }

    @Override
    public ODEEventHandler getHandler() {
        return (state, detector, increasing) -> Action.CONTINUE;
    }
}
