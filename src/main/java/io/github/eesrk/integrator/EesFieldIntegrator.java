package io.github.eesrk.integrator;

import io.github.eesrk.integrator.internal.dense.FieldDenseStep;
import io.github.eesrk.integrator.internal.field.FieldEngine;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.stepping.internal.FieldNumbers;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.Field;
import org.hipparchus.ode.FieldEquationsMapper;
import org.hipparchus.ode.FieldExpandableODE;
import org.hipparchus.ode.FieldODEState;
import org.hipparchus.ode.FieldODEStateAndDerivative;
import org.hipparchus.ode.FieldOrdinaryDifferentialEquation;
import org.hipparchus.ode.events.FieldODEEventDetector;
import org.hipparchus.ode.events.FieldODEStepEndHandler;
import org.hipparchus.ode.nonstiff.FixedStepRungeKuttaFieldIntegrator;
import org.hipparchus.ode.nonstiff.interpolators.RungeKuttaFieldStateInterpolator;
import org.hipparchus.ode.sampling.FieldODEStepHandler;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * {@link EesIntegrator} over a field, with the same contract, time grid and dense output, and a drop-in for
 * {@code ClassicalRungeKuttaFieldIntegrator}.
 *
 * <p>In a field with more digits than a double, such as {@code Dfp}, the coefficients carry their full precision:
 * there {@link #isUsingFieldCoefficients()} is true from the start. In a field of derivatives, times may carry
 * derivatives too, and an event's time gets its own.
 *
 * @param <T> the type of the field elements
 */
public final class EesFieldIntegrator<T extends CalculusFieldElement<T>> extends FixedStepRungeKuttaFieldIntegrator<T> {

    private final EesScheme scheme;
    private final FieldEngine<T> engine;

    /**
     * Creates an integrator.
     *
     * @param field the field of times and states
     * @param scheme the scheme
     * @param step the step size; its sign is ignored. NaN will do for {@code singleStep} alone
     * @throws org.hipparchus.exception.MathIllegalArgumentException if the step is zero or infinite
     */
    public EesFieldIntegrator(Field<T> field, EesScheme scheme, T step) {
        super(field, scheme.name(), step);
        Checks.stepSizeOrNone(step.getReal());
        this.scheme = scheme;
        this.engine = new FieldEngine<>(this, scheme);
        super.setUsingFieldCoefficients(FieldNumbers.isWide(field));
    }

    @Override
    public void setUsingFieldCoefficients(boolean usingFieldCoefficients) {
        super.setUsingFieldCoefficients(usingFieldCoefficients);
        engine.usePreciseCoefficients(usingFieldCoefficients);
    }

    /** {@return the scheme} */
    public EesScheme getScheme() {
        return scheme;
    }

    @Override
    public FieldODEStateAndDerivative<T> integrate(
            FieldExpandableODE<T> equations, FieldODEState<T> initialState, T finalTime) {
        Supplier<FieldODEStateAndDerivative<T>> startUp = () -> {
            sanityChecks(initialState, finalTime);
            return initIntegration(equations, initialState, finalTime);
        };
        return engine.integrate(equations, initialState, finalTime, startUp, getDefaultStep());
    }

    @Override
    public T[] singleStep(FieldOrdinaryDifferentialEquation<T> equations, T t0, T[] y0, T t) {
        return engine.singleStep(equations, t0, y0, t);
    }

    @Override
    public T[] computeDerivatives(T t, T[] y) {
        return engine.computeDerivatives(getEquations(), t, y);
    }

    /** {@return the evaluations of the current or last run, where {@link #getEvaluations()} stops at 2<sup>31</sup> - 1} */
    public long getEvaluationCount() {
        return engine.counter().count();
    }

    @Override
    public int getEvaluations() {
        return engine.counter().saturatedCount();
    }

    /**
     * Limits the evaluations in a run.
     *
     * @param maxEvaluations the limit; a negative value or {@link Integer#MAX_VALUE} means none at all
     */
    @Override
    public void setMaxEvaluations(int maxEvaluations) {
        super.setMaxEvaluations(maxEvaluations);
        engine.counter().setLimit(maxEvaluations);
    }

    @Override
    public @Nullable FieldODEStateAndDerivative<T> getStepStart() {
        return engine.stepStart();
    }

    @Override
    public @Nullable T getCurrentSignedStepsize() {
        return engine.stepSize();
    }

    /**
     * Spares the evaluations that make dense output as accurate as the steps, for step handlers that read only step
     * ends. They then get the cubic through the ends. Events are located as accurately as ever.
     *
     * @param cubic whether the cubic will do; it is false at first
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

    // The superclass's constructor calls these three before the scheme is set; see EesIntegrator.

    @Override
    public T[] getC() {
        return inField(
                scheme == null ? List.of() : scheme.twoRegisterForm().nodes().subList(1, scheme.stages()));
    }

    @Override
    public T[][] getA() {
        T[][] matrix = MathArrays.buildArray(getField(), scheme == null ? 0 : scheme.stages() - 1, -1);
        Arrays.setAll(
                matrix, i -> inField(scheme.twoRegisterForm().butcherMatrix().get(i + 1)));
        return matrix;
    }

    @Override
    public T[] getB() {
        return inField(scheme == null ? List.of() : scheme.twoRegisterForm().butcherWeights());
    }

    @Override
    public double[] getRealC() {
        return scheme.getC();
    }

    @Override
    public double[][] getRealA() {
        return scheme.getA();
    }

    @Override
    public double[] getRealB() {
        return scheme.getB();
    }

    @Override
    public int getNumberOfStages() {
        return scheme.stages();
    }

    @Override
    protected RungeKuttaFieldStateInterpolator<T> createInterpolator(
            boolean forward,
            T[][] stages,
            FieldODEStateAndDerivative<T> previous,
            FieldODEStateAndDerivative<T> current,
            FieldEquationsMapper<T> mapper) {
        return FieldDenseStep.cubic(forward, previous, current, mapper);
    }

    private T[] inField(List<BigDecimal> values) {
        return FieldNumbers.of(getField(), values);
    }
}
