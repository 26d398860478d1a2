package io.github.eesrk.integrator;

import io.github.eesrk.integrator.internal.FieldDenseOutput;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.stepping.internal.Checks;
import io.github.eesrk.stepping.internal.EvaluationCounter;
import io.github.eesrk.stepping.internal.FieldCoefficients;
import io.github.eesrk.stepping.internal.FieldNumbers;
import io.github.eesrk.stepping.internal.FieldStageLoop;
import io.github.eesrk.stepping.internal.FieldTimeGrid;
import io.github.eesrk.stepping.internal.TimeGrid;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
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
import org.hipparchus.ode.sampling.AbstractFieldODEStateInterpolator;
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
    private final EvaluationCounter counter = new EvaluationCounter();
    private final FieldStepHandlers<T> handlers = new FieldStepHandlers<>();
    private final List<FieldODEEventDetector<T>> detectors = new ArrayList<>();
    private final List<FieldDetectorGuard<T>> guards = new ArrayList<>();

    private FieldCoefficients<T> coefficients;
    private boolean hasStepEndHandlers;
    private double finalTime = Double.NaN;
    private @Nullable FieldRun<T> run;

    /**
     * Creates an integrator.
     *
     * @param field the field of times and states
     * @param scheme the scheme
     * @param step the step size; its sign is ignored
     * @throws org.hipparchus.exception.MathIllegalArgumentException if the step is zero or not finite
     */
    public EesFieldIntegrator(Field<T> field, EesScheme scheme, T step) {
        super(field, scheme.name(), step);
        Checks.stepSize(step.getReal());
        this.scheme = scheme;
        setUsingFieldCoefficients(FieldNumbers.isWide(field));
        super.addStepHandler(handlers);
    }

    @Override
    public void setUsingFieldCoefficients(boolean usingFieldCoefficients) {
        super.setUsingFieldCoefficients(usingFieldCoefficients);
        coefficients = usingFieldCoefficients
                ? FieldCoefficients.precise(getField(), scheme)
                : FieldCoefficients.rounded(scheme);
    }

    /** {@return the scheme} */
    public EesScheme getScheme() {
        return scheme;
    }

    @Override
    public FieldODEStateAndDerivative<T> integrate(
            FieldExpandableODE<T> equations, FieldODEState<T> initialState, T finalTime) {
        run = null;
        run = start(equations, initialState, finalTime);
        FieldODEStateAndDerivative<T> finalState = run.complete();
        run = null;
        return finalState;
    }

    @Override
    public T[] singleStep(FieldOrdinaryDifferentialEquation<T> equations, T t0, T[] y0, T t) {
        FieldTimeGrid<T> span = FieldTimeGrid.span(t0, t);
        Checks.dimension("initial state", y0.length, equations.getDimension(), t0.getReal());
        Checks.finiteInitialState(FieldNumbers.realParts(y0), t0.getReal());
        FieldStageLoop<T> loop = new FieldStageLoop<>(coefficients, equations, span, new EvaluationCounter());
        T[] y = y0.clone();
        loop.step(t0, span.step(), y, loop.slopeAt(t0, y).clone());
        FieldNumbers.checkFinite(y, t.getReal());
        return y;
    }

    @Override
    public T[] computeDerivatives(T t, T[] y) {
        FieldOrdinaryDifferentialEquation<T> equations = FieldCompleteEquations.of(getEquations());
        Checks.dimension("state", y.length, equations.getDimension(), t.getReal());
        return new FieldStageLoop<>(coefficients, equations, FieldTimeGrid.span(t, t), counter)
                .slopeAt(t, y)
                .clone();
    }

    /** {@return the evaluations of the current or last run, where {@link #getEvaluations()} stops at 2<sup>31</sup> - 1} */
    public long getEvaluationCount() {
        return counter.count();
    }

    @Override
    public int getEvaluations() {
        return counter.saturatedCount();
    }

    /**
     * Limits the evaluations in a run.
     *
     * @param maxEvaluations the limit; a negative value or {@link Integer#MAX_VALUE} means none at all
     */
    @Override
    public void setMaxEvaluations(int maxEvaluations) {
        super.setMaxEvaluations(maxEvaluations);
        counter.setLimit(maxEvaluations);
    }

    @Override
    public @Nullable FieldODEStateAndDerivative<T> getStepStart() {
        FieldRun<T> active = run;
        return active == null ? null : active.stepStart();
    }

    @Override
    public @Nullable T getCurrentSignedStepsize() {
        FieldRun<T> active = run;
        return active == null ? null : active.stepSize();
    }

    @Override
    public void addStepHandler(FieldODEStepHandler<T> handler) {
        handlers.list().add(Objects.requireNonNull(handler, "handler"));
    }

    @Override
    public List<FieldODEStepHandler<T>> getStepHandlers() {
        return Collections.unmodifiableList(handlers.list());
    }

    @Override
    public void clearStepHandlers() {
        handlers.list().clear();
    }

    @Override
    public void addEventDetector(FieldODEEventDetector<T> detector) {
        if (run == null) {
            guard(detector);
        } else {
            // Kept from Hipparchus until the next run starts. If the present one takes another step, the guard says so.
            guards.add(new FieldDetectorGuard<>(detector, finalTime));
        }
        detectors.add(detector);
    }

    @Override
    public List<FieldODEEventDetector<T>> getEventDetectors() {
        return new ArrayList<>(detectors);
    }

    @Override
    public void clearEventDetectors() {
        super.clearEventDetectors();
        guards.clear();
        detectors.clear();
    }

    @Override
    public void addStepEndHandler(FieldODEStepEndHandler<T> handler) {
        super.addStepEndHandler(handler);
        hasStepEndHandlers = true;
    }

    @Override
    public void clearStepEndHandlers() {
        super.clearStepEndHandlers();
        hasStepEndHandlers = false;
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
        return FieldDenseOutput.cubic(forward, previous, current, mapper);
    }

    private T[] inField(List<BigDecimal> values) {
        return FieldNumbers.of(getField(), values);
    }

    private FieldRun<T> start(FieldExpandableODE<T> equations, FieldODEState<T> initialState, T finalTime) {
        double t0 = initialState.getTime().getReal();
        FieldEquationsMapper<T> mapper = equations.getMapper();
        double step = getDefaultStep().getReal();
        TimeGrid real = !detectors.isEmpty() || hasStepEndHandlers
                ? TimeGrid.open(t0, finalTime.getReal(), step)
                : TimeGrid.of(t0, finalTime.getReal(), step);
        FieldTimeGrid<T> grid = FieldTimeGrid.of(real, initialState.getTime(), finalTime, getDefaultStep());
        sanityChecks(initialState, finalTime);
        Checks.expandedInitialState(
                FieldNumbers.realParts(initialState.getCompleteState()),
                initialState.getPrimaryStateDimension(),
                equations.getPrimary().getDimension(),
                mapper.getTotalDimension(),
                t0);

        this.finalTime = finalTime.getReal();
        counter.reset();
        super.clearEventDetectors();
        guards.clear();
        detectors.forEach(this::guard);
        FieldODEStateAndDerivative<T> start = initIntegration(equations, initialState, finalTime);
        FieldStageLoop<T> loop =
                new FieldStageLoop<>(coefficients, FieldCompleteEquations.of(equations), grid, counter);
        return new FieldRun<>(this, mapper, loop, grid, start);
    }

    private void guard(FieldODEEventDetector<T> detector) {
        FieldDetectorGuard<T> guard = new FieldDetectorGuard<>(detector, finalTime);
        super.addEventDetector(guard);
        guards.add(guard);
    }

    // What a run needs of this class and of its protected inheritance.

    FieldStepHandlers<T> handlers() {
        return handlers;
    }

    List<FieldDetectorGuard<T>> guards() {
        return guards;
    }

    boolean hasStepEndHandlers() {
        return hasStepEndHandlers;
    }

    FieldODEStateAndDerivative<T> handleEvents(AbstractFieldODEStateInterpolator<T> step, T end, boolean resuming) {
        setStateInitialized(!resuming);
        setIsLastStep(false);
        return acceptStep(step, end);
    }

    boolean wasReset() {
        return resetOccurred();
    }

    boolean wasLastStep() {
        return isLastStep();
    }
}
