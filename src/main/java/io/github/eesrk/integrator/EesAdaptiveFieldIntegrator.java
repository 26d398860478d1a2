package io.github.eesrk.integrator;

import io.github.eesrk.integrator.internal.field.FieldEngine;
import io.github.eesrk.integrator.internal.run.ControlledSteps;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.stepping.internal.FieldNumbers;
import io.github.eesrk.stepping.internal.control.StepControl;
import java.util.Objects;
import java.util.function.Supplier;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.Field;
import org.hipparchus.ode.FieldExpandableODE;
import org.hipparchus.ode.FieldODEState;
import org.hipparchus.ode.FieldODEStateAndDerivative;
import org.hipparchus.ode.events.FieldODEEventDetector;
import org.hipparchus.ode.events.FieldODEStepEndHandler;
import org.hipparchus.ode.nonstiff.AdaptiveStepsizeFieldIntegrator;
import org.hipparchus.ode.sampling.FieldODEStepHandler;
import org.jspecify.annotations.Nullable;

/**
 * {@link EesAdaptiveIntegrator} over a field, and a drop-in for {@code DormandPrince853FieldIntegrator}.
 *
 * <p>Unlike Hipparchus's integrators it also controls the error of each derivative that the state carries. A derivative
 * has its component's tolerances, with the relative one applied to the larger of the two values. A {@code
 * SparseGradient} cannot list its derivatives, so it is controlled by its real part alone, as a field of your own is.
 *
 * @param <T> the type of the field elements
 */
public final class EesAdaptiveFieldIntegrator<T extends CalculusFieldElement<T>>
        extends AdaptiveStepsizeFieldIntegrator<T> {

    private final EesScheme scheme;
    private final FieldEngine<T> engine;
    private final StepControl control;

    /**
     * Creates an integrator with the same tolerances for all components.
     *
     * @param field the field of the time and the state
     * @param scheme the scheme
     * @param minStep the least step but for the last, which may be 0; its sign is ignored
     * @param maxStep the greatest step, which may be infinite; its sign is ignored
     * @param absoluteTolerance the absolute error allowed in a step
     * @param relativeTolerance the relative error allowed in a step
     * @throws org.hipparchus.exception.MathIllegalArgumentException if no step lies between the bounds, or if
     *     tolerances are negative, NaN or both zero
     */
    public EesAdaptiveFieldIntegrator(
            Field<T> field,
            EesScheme scheme,
            double minStep,
            double maxStep,
            double absoluteTolerance,
            double relativeTolerance) {
        super(field, scheme.name(), minStep, maxStep, absoluteTolerance, relativeTolerance);
        StepControl.check(minStep, maxStep, absoluteTolerance, relativeTolerance);
        this.scheme = scheme;
        this.engine = new FieldEngine<>(this, scheme);
        this.control = StepControl.toTolerance(scheme, field.getOne().ulp().getReal());
    }

    /**
     * Creates an integrator with a tolerance for each component of the primary state.
     *
     * @param field the field of the time and the state
     * @param scheme the scheme
     * @param minStep the least step but for the last, which may be 0; its sign is ignored
     * @param maxStep the greatest step, which may be infinite; its sign is ignored
     * @param absoluteTolerance the absolute error allowed in a step
     * @param relativeTolerance the relative error allowed in a step
     * @throws org.hipparchus.exception.MathIllegalArgumentException if no step lies between the bounds, or if
     *     tolerances are negative, NaN or both zero
     */
    public EesAdaptiveFieldIntegrator(
            Field<T> field,
            EesScheme scheme,
            double minStep,
            double maxStep,
            double[] absoluteTolerance,
            double[] relativeTolerance) {
        super(field, scheme.name(), minStep, maxStep, absoluteTolerance, relativeTolerance);
        StepControl.check(minStep, maxStep, absoluteTolerance, relativeTolerance);
        this.scheme = scheme;
        this.engine = new FieldEngine<>(this, scheme);
        this.control = StepControl.toTolerance(scheme, field.getOne().ulp().getReal());
    }

    private EesAdaptiveFieldIntegrator(Field<T> field, EesScheme scheme, StepFunction function) {
        super(field, scheme.name(), 0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 0);
        this.scheme = scheme;
        this.engine = new FieldEngine<>(this, scheme);
        this.control = StepControl.following(function::stepAt);
    }

    /**
     * Creates an integrator whose steps follow a function, reversibly. Nothing controls the error. Bounds given to
     * {@code setStepSizeControl} apply; its tolerances and an initial step do not.
     *
     * @param <T> the type of the field elements
     * @param field the field of the time and the state
     * @param scheme the scheme
     * @param function the step that suits the real parts of a time and a state
     * @return the integrator
     */
    public static <T extends CalculusFieldElement<T>> EesAdaptiveFieldIntegrator<T> following(
            Field<T> field, EesScheme scheme, StepFunction function) {
        return new EesAdaptiveFieldIntegrator<>(field, scheme, Objects.requireNonNull(function, "function"));
    }

    /** {@return the scheme} */
    public EesScheme getScheme() {
        return scheme;
    }

    @Override
    public FieldODEStateAndDerivative<T> integrate(
            FieldExpandableODE<T> equations, FieldODEState<T> initialState, T finalTime) {
        control.resetCounts();
        Supplier<FieldODEStateAndDerivative<T>> startUp = () -> {
            sanityChecks(initialState, finalTime);
            return initIntegration(equations, initialState, finalTime);
        };
        FieldODEStateAndDerivative<T> end = engine.integrate(
                equations,
                initialState,
                finalTime,
                startUp,
                stepper -> new ControlledSteps(stepper, control, finalTime.getReal(), getStepSizeHelper()));
        control.endCall(
                end.getTime().getReal(),
                FieldNumbers.realParts(end.getCompleteState()),
                FieldNumbers.realParts(end.getCompleteDerivative()));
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

    /**
     * Chooses whether the steps ignore the derivatives that the state carries. If so they are those of {@link
     * EesAdaptiveIntegrator}, and nothing controls the error of the derivatives.
     *
     * @param realPartsOnly whether to choose the steps from real parts alone; it is false at first
     */
    public void setStepsFromRealParts(boolean realPartsOnly) {
        control.setRealPartsOnly(realPartsOnly);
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

    /**
     * As {@link EesIntegrator#setCompensatedSummation}, for every part of the field's numbers.
     *
     * @param compensated whether to sum with compensation; it is false at first
     */
    public void setCompensatedSummation(boolean compensated) {
        engine.setCompensated(compensated);
    }

    @Override
    public T[] computeDerivatives(T t, T[] y) {
        return engine.computeDerivatives(getEquations(), t, y);
    }

    @Override
    public @Nullable FieldODEStateAndDerivative<T> getStepStart() {
        return engine.stepStart();
    }

    @Override
    public @Nullable T getCurrentSignedStepsize() {
        T size = engine.stepSize();
        return size == null ? super.getCurrentSignedStepsize() : size;
    }

    @Override
    public void addStepHandler(FieldODEStepHandler<T> handler) {
        super.addStepHandler(Objects.requireNonNull(handler, "handler"));
        engine.callbacks().changed();
    }

    @Override
    public void clearStepHandlers() {
        super.clearStepHandlers();
        engine.callbacks().changed();
    }

    @Override
    public void addEventDetector(FieldODEEventDetector<T> detector) {
        super.addEventDetector(detector);
        engine.callbacks().changed();
    }

    @Override
    public void clearEventDetectors() {
        super.clearEventDetectors();
        engine.callbacks().detectorsCleared();
    }

    @Override
    public void addStepEndHandler(FieldODEStepEndHandler<T> handler) {
        super.addStepEndHandler(handler);
        engine.callbacks().changed();
    }

    @Override
    public void clearStepEndHandlers() {
        super.clearStepEndHandlers();
        engine.callbacks().changed();
    }
}
