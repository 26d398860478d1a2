package io.github.eesrk.integrator;

import io.github.eesrk.integrator.internal.run.ControlledSteps;
import io.github.eesrk.integrator.internal.run.Engine;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.stepping.internal.Coefficients;
import io.github.eesrk.stepping.internal.control.StepControl;
import java.util.Objects;
import java.util.function.Supplier;
import org.hipparchus.ode.ExpandableODE;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.events.ODEStepEndHandler;
import org.hipparchus.ode.nonstiff.AdaptiveStepsizeIntegrator;
import org.hipparchus.ode.sampling.ODEStepHandler;
import org.jspecify.annotations.Nullable;

/**
 * An integrator for any {@link EesScheme} that chooses its own steps, and a drop-in for {@code
 * DormandPrince853Integrator}. {@link EesScheme#EES_6_11} is the first choice.
 *
 * <p>In a long run the step varies reversibly, so the control adds no drift to the energy of a reversible system; see
 * {@link ControlMode}. Every step meets the tolerance in Hipparchus's sense: the root mean square of the primary state's
 * estimated errors, each over its absolute tolerance plus its relative one times its size, is at most 1. For that the
 * step must sometimes be rescaled irreversibly, which on a regular orbit soon ceases.
 *
 * <p>A call that starts from exactly the time and state that the last call returned, and runs in the same direction,
 * goes on with that call's step control. Any other call starts afresh, as does one after a setting of the steps changed.
 *
 * <p>What {@link EesIntegrator} promises about the span, dense output, watching, failures and threads holds here too.
 */
public final class EesAdaptiveIntegrator extends AdaptiveStepsizeIntegrator {

    private final EesScheme scheme;
    private final Engine engine;
    private final StepControl control;

    /**
     * Creates an integrator with the same tolerances for all components.
     *
     * @param scheme the scheme
     * @param minStep the least step but for the last, which may be 0; its sign is ignored
     * @param maxStep the greatest step, which may be infinite; its sign is ignored
     * @param absoluteTolerance the absolute error allowed in a step
     * @param relativeTolerance the relative error allowed in a step
     * @throws org.hipparchus.exception.MathIllegalArgumentException if no step lies between the bounds, or if
     *     tolerances are negative, NaN or both zero
     */
    public EesAdaptiveIntegrator(
            EesScheme scheme, double minStep, double maxStep, double absoluteTolerance, double relativeTolerance) {
        super(scheme.name(), minStep, maxStep, absoluteTolerance, relativeTolerance);
        StepControl.check(minStep, maxStep, absoluteTolerance, relativeTolerance);
        this.scheme = scheme;
        this.engine = new Engine(this, scheme);
        this.control = StepControl.toTolerance(scheme, Math.ulp(1.0));
    }

    /**
     * Creates an integrator with a tolerance for each component of the primary state.
     *
     * @param scheme the scheme
     * @param minStep the least step but for the last, which may be 0; its sign is ignored
     * @param maxStep the greatest step, which may be infinite; its sign is ignored
     * @param absoluteTolerance the absolute error allowed in a step
     * @param relativeTolerance the relative error allowed in a step
     * @throws org.hipparchus.exception.MathIllegalArgumentException if no step lies between the bounds, or if
     *     tolerances are negative, NaN or both zero
     */
    public EesAdaptiveIntegrator(
            EesScheme scheme, double minStep, double maxStep, double[] absoluteTolerance, double[] relativeTolerance) {
        super(scheme.name(), minStep, maxStep, absoluteTolerance, relativeTolerance);
        StepControl.check(minStep, maxStep, absoluteTolerance, relativeTolerance);
        this.scheme = scheme;
        this.engine = new Engine(this, scheme);
        this.control = StepControl.toTolerance(scheme, Math.ulp(1.0));
    }

    private EesAdaptiveIntegrator(EesScheme scheme, StepFunction function) {
        super(scheme.name(), 0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 0);
        this.scheme = scheme;
        this.engine = new Engine(this, scheme);
        this.control = StepControl.following(function::stepAt);
    }

    /**
     * Creates an integrator whose steps follow a function, reversibly. Nothing controls the error. Bounds given to
     * {@code setStepSizeControl} apply; its tolerances and an initial step do not.
     *
     * @param scheme the scheme
     * @param function the step that suits a time and a state
     * @return the integrator
     */
    public static EesAdaptiveIntegrator following(EesScheme scheme, StepFunction function) {
        return new EesAdaptiveIntegrator(scheme, Objects.requireNonNull(function, "function"));
    }

    /** {@return the scheme} */
    public EesScheme getScheme() {
        return scheme;
    }

    @Override
    public ODEStateAndDerivative integrate(ExpandableODE equations, ODEState initialState, double finalTime) {
        control.resetCounts();
        Supplier<ODEStateAndDerivative> startUp = () -> {
            sanityChecks(initialState, finalTime);
            return initIntegration(equations, initialState, finalTime);
        };
        ODEStateAndDerivative end = engine.integrate(
                equations,
                initialState,
                finalTime,
                startUp,
                stepper -> new ControlledSteps(stepper, control, finalTime, getStepSizeHelper()));
        control.endCall(end.getTime(), end.getCompleteState(), end.getCompleteDerivative());
        resetInternalState();
        return end;
    }

    /**
     * Chooses how the step varies. The next call starts its step control afresh.
     *
     * @param mode the mode; it is {@link ControlMode#AUTOMATIC} at first
     * @throws org.hipparchus.exception.MathIllegalArgumentException for {@link ControlMode#ORDINARY} on an integrator
     *     that follows a step function
     */
    public void setControlMode(ControlMode mode) {
        control.setRule(Objects.requireNonNull(mode, "mode").rule);
    }

    /** {@return {@link ControlMode#REVERSIBLE} or {@link ControlMode#ORDINARY}, whichever chose the latest step} */
    public ControlMode getControlModeInUse() {
        return control.isReversible() ? ControlMode.REVERSIBLE : ControlMode.ORDINARY;
    }

    /** {@return the steps taken in the current or last run} */
    public long getAcceptedSteps() {
        return control.accepted();
    }

    /** {@return the trial steps of the current or last run that missed the tolerance or were not finite} */
    public long getRejectedSteps() {
        return control.rejected();
    }

    /**
     * Counts the changes of the step that a run backwards would not retrace, those after rejections included. The
     * control can make the energy drift only while this count grows.
     *
     * @return the count for the current or last run
     */
    public long getRescalings() {
        return control.rescalings();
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
    public void setStepSizeControl(double minStep, double maxStep, double absoluteTolerance, double relativeTolerance) {
        StepControl.check(minStep, maxStep, absoluteTolerance, relativeTolerance);
        super.setStepSizeControl(minStep, maxStep, absoluteTolerance, relativeTolerance);
        control.startAfresh();
    }

    @Override
    public void setStepSizeControl(
            double minStep, double maxStep, double[] absoluteTolerance, double[] relativeTolerance) {
        StepControl.check(minStep, maxStep, absoluteTolerance, relativeTolerance);
        super.setStepSizeControl(minStep, maxStep, absoluteTolerance, relativeTolerance);
        control.startAfresh();
    }

    @Override
    public void setInitialStepSize(double initialStepSize) {
        super.setInitialStepSize(initialStepSize);
        control.startAfresh();
    }

    /**
     * As {@link EesIntegrator#setCubicForHandlers}.
     *
     * @param cubic whether the cubic through a step's ends will do for step handlers; it is false at first
     */
    public void setCubicForHandlers(boolean cubic) {
        engine.callbacks().setCubicForHandlers(cubic);
    }

    /** {@return a record that the next run fills with its steps, so that the run can be rewound} */
    public StepRecord recordSteps() {
        return new StepRecord(engine.recordNextRun());
    }

    /**
     * As {@link EesIntegrator#setCompensatedSummation}.
     *
     * @param compensated whether to sum with compensation; it is false at first
     */
    public void setCompensatedSummation(boolean compensated) {
        engine.setMethod(Coefficients.of(scheme).compensated(compensated));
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
        double size = engine.stepSize();
        return Double.isNaN(size) ? super.getCurrentSignedStepsize() : size;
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
