package io.github.eesrk.integrator;

import io.github.eesrk.integrator.internal.run.ControlledSteps;
import io.github.eesrk.integrator.internal.run.Engine;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.scheme.SplittingScheme;
import io.github.eesrk.stepping.internal.Partition;
import io.github.eesrk.stepping.internal.Splitting;
import io.github.eesrk.stepping.internal.control.StepControl;
import java.util.Objects;
import java.util.function.Supplier;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.ode.AbstractIntegrator;
import org.hipparchus.ode.ExpandableODE;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.SecondOrderODE;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.events.ODEStepEndHandler;
import org.hipparchus.ode.nonstiff.StepsizeHelper;
import org.hipparchus.ode.sampling.ODEStepHandler;
import org.jspecify.annotations.Nullable;

/**
 * An integrator for forces that do not depend on the velocities, with any {@link SplittingScheme}. It is exactly
 * symmetric, symplectic at a fixed step, and always sums with compensation.
 *
 * <p>A {@code Model} may have its variables in any order, and any constant masses; its formulas show whether it splits.
 * Other equations must list n positions and then their n velocities. About one kick in fifty repeats their evaluation
 * with other velocities, to find a force that depends on them. Equations that do not split, and secondary equations, get
 * a {@link MathIllegalArgumentException} that names the cause.
 *
 * <p>What {@link EesIntegrator} promises about the span, dense output, watching, failures and threads holds here too.
 */
public final class SplittingIntegrator extends AbstractIntegrator {

    private final SplittingScheme scheme;
    private final Engine engine;
    private final double step;

    /** Null at a fixed step. */
    private final @Nullable StepControl control;

    /**
     * Creates an integrator with a fixed step.
     *
     * @param scheme the scheme
     * @param step the step size; its sign is ignored
     * @throws MathIllegalArgumentException if the step is zero or not finite
     */
    public SplittingIntegrator(SplittingScheme scheme, double step) {
        this(scheme, Checks.stepSize(step), null);
    }

    private SplittingIntegrator(SplittingScheme scheme, double step, @Nullable StepControl control) {
        super(scheme.name());
        this.scheme = scheme;
        this.engine = new Engine(this, new Splitting(scheme));
        this.step = step;
        this.control = control;
    }

    /**
     * Creates an integrator whose steps follow a function, reversibly. Nothing controls the error.
     *
     * @param scheme the scheme
     * @param function the step that suits a time and a state
     * @return the integrator
     */
    public static SplittingIntegrator following(SplittingScheme scheme, StepFunction function) {
        return new SplittingIntegrator(
                scheme, Double.NaN, StepControl.following(Objects.requireNonNull(function, "function")::stepAt));
    }

    /** {@return the scheme} */
    public SplittingScheme getScheme() {
        return scheme;
    }

    /**
     * Integrates equations of second order. Every state of the run holds the positions and then the velocities.
     *
     * @param equations the accelerations, which must not depend on the velocities
     * @param initialState the start, with twice as many components as the equations' dimension
     * @param finalTime when to end
     * @return the state at the final time, or at an event that stopped the run
     */
    public ODEStateAndDerivative integrate(SecondOrderODE equations, ODEState initialState, double finalTime) {
        return integrate(new FirstOrderForm(equations), initialState, finalTime);
    }

    @Override
    public ODEStateAndDerivative integrate(ExpandableODE equations, ODEState initialState, double finalTime) {
        int dimension = equations.getPrimary().getDimension();
        if (equations.getMapper().getTotalDimension() != dimension) {
            throw Partition.refusal("they have secondary equations, which are of first order");
        }
        Supplier<ODEStateAndDerivative> startUp = () -> {
            sanityChecks(initialState, finalTime);
            return initIntegration(equations, initialState, finalTime);
        };
        if (control == null) {
            return engine.integrate(equations, initialState, finalTime, startUp, step);
        }
        StepsizeHelper unbounded = new StepsizeHelper(0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 0) {
            @Override
            public int getMainSetDimension() {
                return dimension;
            }
        };
        ODEStateAndDerivative end = engine.integrate(
                equations,
                initialState,
                finalTime,
                startUp,
                stepper -> new ControlledSteps(stepper, control, finalTime, unbounded));
        control.endCall(end.getTime(), end.getCompleteState(), end.getCompleteDerivative());
        return end;
    }

    /** {@return a record that the next run fills with its steps, so that the run can be rewound} */
    public StepRecord recordSteps() {
        return new StepRecord(engine.recordNextRun());
    }

    /**
     * As {@link EesIntegrator#setCubicForHandlers}.
     *
     * @param cubic whether the cubic through a step's ends will do for step handlers; it is false at first
     */
    public void setCubicForHandlers(boolean cubic) {
        engine.callbacks().setCubicForHandlers(cubic);
    }

    /** {@return the evaluations of the current or last run, where {@link #getEvaluations()} stops at 2<sup>31</sup> - 1} */
    public long getEvaluationCount() {
        return engine.counter().count();
    }

    @Override
    public int getEvaluations() {
        return engine.counter().saturatedCount();
    }

    @Override
    public void setMaxEvaluations(int maxEvaluations) {
        super.setMaxEvaluations(maxEvaluations);
        engine.counter().setLimit(maxEvaluations);
    }

    @Override
    public double[] computeDerivatives(double t, double[] y) {
        return engine.computeDerivatives(getEquations(), t, y);
    }

    @Override
    public @Nullable ODEStateAndDerivative getStepStart() {
        return engine.stepStart();
    }

    @Override
    public double getCurrentSignedStepsize() {
        return engine.stepSize();
    }

    @Override
    public void addStepHandler(ODEStepHandler handler) {
        super.addStepHandler(Objects.requireNonNull(handler, "handler"));
        engine.callbacks().changed();
    }

    @Override
    public void clearStepHandlers() {
        super.clearStepHandlers();
        engine.callbacks().changed();
    }

    @Override
    public void addEventDetector(ODEEventDetector detector) {
        super.addEventDetector(detector);
        engine.callbacks().changed();
    }

    @Override
    public void clearEventDetectors() {
        super.clearEventDetectors();
        engine.callbacks().detectorsCleared();
    }

    @Override
    public void addStepEndHandler(ODEStepEndHandler handler) {
        super.addStepEndHandler(handler);
        engine.callbacks().changed();
    }

    @Override
    public void clearStepEndHandlers() {
        super.clearStepEndHandlers();
        engine.callbacks().changed();
    }
}
