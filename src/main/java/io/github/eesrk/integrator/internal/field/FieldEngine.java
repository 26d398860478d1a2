package io.github.eesrk.integrator.internal.field;

import io.github.eesrk.integrator.internal.events.Callbacks;
import io.github.eesrk.integrator.internal.run.Run;
import io.github.eesrk.integrator.internal.run.StepSource;
import io.github.eesrk.integrator.internal.run.Stepper;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.stepping.internal.Coefficients;
import io.github.eesrk.stepping.internal.EvaluationCounter;
import io.github.eesrk.stepping.internal.FieldCoefficients;
import io.github.eesrk.stepping.internal.FieldNumbers;
import io.github.eesrk.stepping.internal.FieldStageLoop;
import io.github.eesrk.stepping.internal.FieldTimeGrid;
import io.github.eesrk.stepping.internal.StateChecks;
import io.github.eesrk.stepping.internal.TimeGrid;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.Field;
import org.hipparchus.ode.AbstractFieldIntegrator;
import org.hipparchus.ode.FieldExpandableODE;
import org.hipparchus.ode.FieldODEState;
import org.hipparchus.ode.FieldODEStateAndDerivative;
import org.hipparchus.ode.FieldOrdinaryDifferentialEquation;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * {@link io.github.eesrk.integrator.internal.run.Engine} over a field. It has no bare run, because state objects cost
 * little beside field arithmetic.
 *
 * @param <T> the type of the field elements
 */
public final class FieldEngine<T extends CalculusFieldElement<T>> {

    private final Field<T> field;
    private final EesScheme scheme;
    private final Callbacks callbacks;
    private final EvaluationCounter counter = new EvaluationCounter();

    private FieldCoefficients<T> coefficients;
    private T finalTime;
    private @Nullable FieldStepper<T> stepper;

    private boolean compensated;

    /** The stepper of the last call, if that was compensated and ended on a step's end, from which the next may go on. */
    private @Nullable FieldStepper<T> ended;

    /** The span of a run during its start-up, whose evaluation is the first step's first stage. */
    private @Nullable FieldTimeGrid<T> starting;

    /** The coefficients start with all their digits if the field is wide. */
    public FieldEngine(AbstractFieldIntegrator<T> owner, EesScheme scheme) {
        this.field = owner.getField();
        this.scheme = scheme;
        this.finalTime = field.getZero();
        this.callbacks = new Callbacks(
                () -> owner.getStepHandlers().stream()
                        .map(StepHandlerAdapter::new)
                        .toList(),
                () -> owner.getEventDetectors().stream()
                        .map(detector -> new DetectorAdapter<>(detector, finalTime))
                        .toList(),
                () -> owner.getStepEndHandlers().stream()
                        .map(StepEndAdapter::new)
                        .toList());
        usePreciseCoefficients(FieldNumbers.isWide(field));
    }

    public void usePreciseCoefficients(boolean precise) {
        coefficients = new FieldCoefficients<>(field, scheme, precise);
    }

    public void setCompensated(boolean compensated) {
        this.compensated = Coefficients.of(scheme).compensated(compensated).isCompensated();
    }

    public Callbacks callbacks() {
        return callbacks;
    }

    public EvaluationCounter counter() {
        return counter;
    }

    /** Runs with fixed steps. */
    public FieldODEStateAndDerivative<T> integrate(
            FieldExpandableODE<T> equations,
            FieldODEState<T> initialState,
            T finalTime,
            Supplier<FieldODEStateAndDerivative<T>> startUp,
            T step) {
        stepper = null;
        T t0 = initialState.getTime();
        TimeGrid real = callbacks.isEmpty()
                ? TimeGrid.of(t0.getReal(), finalTime.getReal(), step.getReal())
                : TimeGrid.open(t0.getReal(), finalTime.getReal(), step.getReal());
        FieldTimeGrid<T> grid = FieldTimeGrid.of(real, t0, finalTime, step);
        return run(equations, initialState, grid, startUp, steps -> new FieldGridSteps<>(steps, grid));
    }

    /** Runs with the steps of any source. */
    public FieldODEStateAndDerivative<T> integrate(
            FieldExpandableODE<T> equations,
            FieldODEState<T> initialState,
            T finalTime,
            Supplier<FieldODEStateAndDerivative<T>> startUp,
            Function<Stepper, StepSource> source) {
        stepper = null;
        T t0 = initialState.getTime();
        TimeGrid real = callbacks.isEmpty()
                ? TimeGrid.span(t0.getReal(), finalTime.getReal())
                : TimeGrid.bounds(t0.getReal(), finalTime.getReal());
        return run(equations, initialState, FieldTimeGrid.over(real, t0, finalTime), startUp, source);
    }

    public T[] singleStep(FieldOrdinaryDifferentialEquation<T> equations, T t0, T[] y0, T t) {
        FieldTimeGrid<T> span = FieldTimeGrid.span(t0, t);
        StateChecks.dimension("initial state", y0.length, equations.getDimension(), t0.getReal());
        StateChecks.finiteInitialState(FieldNumbers.realParts(y0), t0.getReal());
        FieldStageLoop<T> loop = new FieldStageLoop<>(coefficients, equations, span, new EvaluationCounter());
        T[] y = y0.clone();
        T[] register = loop.derivativeAt(span.after(t0), y).clone();
        if (compensated) {
            loop.compensatedStep(t0, span.step(), y, register, MathArrays.buildArray(field, y.length));
        } else {
            loop.step(t0, span.step(), y, register);
        }
        StateChecks.finiteState(FieldNumbers.realParts(y), t.getReal());
        return y;
    }

    public T[] computeDerivatives(FieldExpandableODE<T> equations, T t, T[] y) {
        FieldOrdinaryDifferentialEquation<T> complete = FieldCompleteEquations.of(equations);
        StateChecks.dimension("state", y.length, complete.getDimension(), t.getReal());
        return new FieldStageLoop<>(coefficients, complete, FieldTimeGrid.span(t, t), counter)
                .derivativeAt(starting == null ? t : starting.after(t), y)
                .clone();
    }

    public @Nullable FieldODEStateAndDerivative<T> stepStart() {
        return stepper == null ? null : stepper.fieldStart();
    }

    public @Nullable T stepSize() {
        return stepper == null ? null : stepper.fieldSize();
    }

    private FieldODEStateAndDerivative<T> run(
            FieldExpandableODE<T> equations,
            FieldODEState<T> initialState,
            FieldTimeGrid<T> span,
            Supplier<FieldODEStateAndDerivative<T>> startUp,
            Function<? super FieldStepper<T>, StepSource> source) {
        StateChecks.expandedInitialState(
                FieldNumbers.realParts(initialState.getCompleteState()),
                initialState.getPrimaryStateDimension(),
                equations.getPrimary().getDimension(),
                equations.getMapper().getTotalDimension(),
                initialState.getTime().getReal());
        finalTime = span.end();
        counter.reset();
        FieldODEStateAndDerivative<T> start;
        starting = span;
        try {
            start = startUp.get();
        } finally {
            starting = null;
        }
        FieldStageLoop<T> loop =
                new FieldStageLoop<>(coefficients, FieldCompleteEquations.of(equations), span, counter);
        FieldStepper<T> active =
                new FieldStepper<>(scheme, loop, equations.getMapper(), span, start, remainderAt(start));
        ended = null;
        stepper = active;
        FieldODEStateAndDerivative<T> finalState =
                CarriedState.of(new Run(active, source.apply(active), span.real(), callbacks, null).complete());
        stepper = null;
        ended = compensated && finalState.getTime().getReal() == active.startTime() ? active : null;
        return finalState;
    }

    private T @Nullable [] remainderAt(FieldODEState<T> start) {
        if (!compensated) {
            return null;
        }
        T[] y = start.getCompleteState();
        return ended != null
                        && ended.remainder() != null
                        && ended.startTime() == start.getTime().getReal()
                        && Arrays.equals(ended.fieldStart().getCompleteState(), y)
                ? ended.remainder()
                : MathArrays.buildArray(field, y.length);
    }
}
