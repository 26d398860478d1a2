package io.github.eesrk.integrator.internal.run;

import io.github.eesrk.integrator.internal.events.Callbacks;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.stepping.internal.Coefficients;
import io.github.eesrk.stepping.internal.EvaluationCounter;
import io.github.eesrk.stepping.internal.NoisyEquations;
import io.github.eesrk.stepping.internal.RecordedSteps;
import io.github.eesrk.stepping.internal.StateChecks;
import io.github.eesrk.stepping.internal.Step;
import io.github.eesrk.stepping.internal.StepMethod;
import io.github.eesrk.stepping.internal.TimeGrid;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hipparchus.ode.ExpandableODE;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.jspecify.annotations.Nullable;

/**
 * What the integrators on doubles share, which cannot be a superclass because each must have Hipparchus's. A start-up
 * is the integrator's own {@code sanityChecks} and {@code initIntegration}.
 */
public final class Engine {

    private final Callbacks callbacks;
    private final EvaluationCounter counter = new EvaluationCounter();

    private StepMethod method;

    /** That of the current or last run. */
    private Remainder remainder = new Remainder(0);

    // At most one is set: during a run, and after one that failed.
    private @Nullable BareRun bare;
    private @Nullable Stepper stepper;

    /** The span of a run during its start-up, whose evaluation is the first step's first stage. */
    private @Nullable TimeGrid starting;

    private boolean stepStartWanted;

    private @Nullable RecordedSteps nextRecord;
    private @Nullable RecordedSteps record;

    public Engine(ODEIntegrator owner, EesScheme scheme) {
        this(owner, Coefficients.of(scheme));
    }

    public Engine(ODEIntegrator owner, StepMethod method) {
        this.method = method;
        this.callbacks = new Callbacks(owner::getStepHandlers, owner::getEventDetectors, owner::getStepEndHandlers);
    }

    /** Takes effect with the next run. */
    public void setMethod(StepMethod method) {
        this.method = method;
        if (nextRecord != null) {
            nextRecord.setMethod(method);
        }
    }

    public Callbacks callbacks() {
        return callbacks;
    }

    public EvaluationCounter counter() {
        return counter;
    }

    /** The same record until a run takes it. */
    public RecordedSteps recordNextRun() {
        if (nextRecord == null) {
            nextRecord = new RecordedSteps(method);
        }
        return nextRecord;
    }

    /** The equations for a run with fixed steps. Hipparchus cannot move secondary equations, so they stay unbound. */
    public ExpandableODE bindNoise(ExpandableODE equations, double span, double step) {
        OrdinaryDifferentialEquation complete = CompleteEquations.of(equations);
        OrdinaryDifferentialEquation bound = NoisyEquations.bind(complete, method, Math.copySign(step, span));
        return bound.equals(complete) ? equations : new ExpandableODE(bound);
    }

    /** Runs with fixed steps. */
    public ODEStateAndDerivative integrate(
            ExpandableODE equations,
            ODEState initialState,
            double finalTime,
            Supplier<ODEStateAndDerivative> startUp,
            double step) {
        prepare(equations);
        TimeGrid usual = callbacks.isEmpty()
                ? TimeGrid.of(initialState.getTime(), finalTime, step)
                : TimeGrid.open(initialState.getTime(), finalTime, step);
        TimeGrid grid = NoisyEquations.gridFor(equations.getPrimary(), usual);
        Step loop = open(equations, grid, begin(equations, initialState, grid, startUp));
        BareRun run = bare;
        if (run == null) {
            Stretches stretches = record == null && callbacks.carried().isEmpty()
                    ? Stretches.of(method, CompleteEquations.of(equations), grid, counter)
                    : null;
            return run(grid, steps -> new GridSteps(steps, grid, 0, stretches));
        }
        ODEStateAndDerivative reached = run.advance(callbacks);
        bare = null;
        if (run.index() == grid.steps()) {
            remainder.endCall(reached);
            return reached;
        }
        stepper = new DoubleStepper(method, loop, remainder, equations.getMapper(), grid, reached);
        return run(grid, steps -> new GridSteps(steps, grid, run.index(), null));
    }

    /** Runs with the steps of any source. */
    public ODEStateAndDerivative integrate(
            ExpandableODE equations,
            ODEState initialState,
            double finalTime,
            Supplier<ODEStateAndDerivative> startUp,
            Function<Stepper, StepSource> source) {
        prepare(equations);
        TimeGrid span = callbacks.isEmpty()
                ? TimeGrid.span(initialState.getTime(), finalTime)
                : TimeGrid.bounds(initialState.getTime(), finalTime);
        ODEStateAndDerivative start = begin(equations, initialState, span, startUp);
        Step loop = method.on(CompleteEquations.of(equations), span, counter);
        stepper = new DoubleStepper(method, loop, remainder, equations.getMapper(), span, start);
        return run(span, source);
    }

    /**
     * Starts a run whose caller takes the steps, in any order, and calls the listeners. Its evaluations count as this
     * integrator's. There is no such run if anything else would have to see the steps.
     */
    public Optional<Step> lendStep(OrdinaryDifferentialEquation equations, TimeGrid grid) {
        callbacks.carryEventsOf(equations);
        if (!callbacks.isEmpty() || nextRecord != null || method.isCompensated()) {
            return Optional.empty();
        }
        forgetRun();
        counter.reset();
        return Optional.of(method.on(equations, grid, counter));
    }

    public double[] singleStep(OrdinaryDifferentialEquation equations, double t0, double[] y0, double t) {
        TimeGrid span = TimeGrid.span(t0, t);
        StateChecks.dimension("initial state", y0.length, equations.getDimension(), t0);
        StateChecks.finiteInitialState(y0, t0);
        double[] y = new double[y0.length];
        method.on(equations, span, new EvaluationCounter()).take(t0, t - t0, y0, y);
        StateChecks.finiteState(y, t);
        return y;
    }

    public double[] computeDerivatives(ExpandableODE equations, double t, double[] y) {
        OrdinaryDifferentialEquation complete = CompleteEquations.of(equations);
        StateChecks.dimension("state", y.length, complete.getDimension(), t);
        counter.increment();
        double[] yDot = complete.computeDerivatives(starting == null ? t : starting.after(t), y.clone());
        StateChecks.dimension("derivative", yDot.length, y.length, t);
        return yDot.clone();
    }

    public @Nullable ODEStateAndDerivative stepStart() {
        stepStartWanted = true;
        if (bare != null) {
            return bare.stepStart();
        }
        return stepper == null ? null : stepper.start();
    }

    public double stepSize() {
        if (bare != null) {
            return bare.stepSize();
        }
        return stepper == null ? Double.NaN : stepper.size();
    }

    private void prepare(ExpandableODE equations) {
        forgetRun();
        record = nextRecord;
        nextRecord = null;
        callbacks.carryEventsOf(equations.getPrimary());
    }

    private ODEStateAndDerivative begin(
            ExpandableODE equations, ODEState initialState, TimeGrid span, Supplier<ODEStateAndDerivative> startUp) {
        StateChecks.expandedInitialState(
                initialState.getCompleteState(),
                initialState.getPrimaryStateDimension(),
                equations.getPrimary().getDimension(),
                equations.getMapper().getTotalDimension(),
                initialState.getTime());
        stepStartWanted = false;
        counter.reset();
        remainder = remainder.forCall(initialState, method.isCompensated());
        starting = span;
        try {
            ODEStateAndDerivative start = startUp.get();
            callbacks.yieldToWrappers();
            return start;
        } finally {
            starting = null;
        }
    }

    /** Sets up a bare run or a stepper. A method of its own, so that no frame keeps the start's two arrays alive. */
    private Step open(ExpandableODE equations, TimeGrid grid, ODEStateAndDerivative start) {
        OrdinaryDifferentialEquation complete = CompleteEquations.of(equations);
        Step loop = method.on(complete, grid, counter);
        if (callbacks.isEmpty() && record == null && !stepStartWanted && !(complete instanceof CompleteEquations)) {
            bare = new BareRun(complete, method, loop, remainder, grid, counter, start);
        } else {
            stepper = new DoubleStepper(method, loop, remainder, equations.getMapper(), grid, start);
        }
        return loop;
    }

    private ODEStateAndDerivative run(TimeGrid span, Function<Stepper, StepSource> source) {
        Stepper active = Objects.requireNonNull(stepper);
        ODEStateAndDerivative finalState = new Run(active, source.apply(active), span, callbacks, record).complete();
        // An event that stops the run inside a step gives a state from dense output, which has no remainder.
        if (finalState.getTime() == active.startTime()) {
            remainder.endCall(finalState);
        }
        forgetRun();
        return finalState;
    }

    private void forgetRun() {
        bare = null;
        stepper = null;
        record = null;
    }
}
