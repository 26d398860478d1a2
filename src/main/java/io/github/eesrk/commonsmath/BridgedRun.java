package io.github.eesrk.commonsmath;

import io.github.eesrk.integrator.EesIntegrator;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.math3.ode.ExpandableStatefulODE;
import org.apache.commons.math3.ode.sampling.StepHandler;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.Action;
import org.jspecify.annotations.Nullable;

/** One Commons Math integration, carried out by an {@link EesIntegrator}. */
final class BridgedRun {

    private final EesIntegrator engine;
    private final ExpandableStatefulODE equations;
    private final ODEState start;
    private final double finalTime;
    private final StepRelay relay;
    private final List<EventAdapter> events = new ArrayList<>();

    private @Nullable ODEState stop;
    private boolean reopening;

    /** Where the run started or last resumed. */
    private double opening;

    BridgedRun(
            EesIntegrator engine, ExpandableStatefulODE equations, double finalTime, Collection<StepHandler> handlers) {
        this.engine = engine;
        this.equations = equations;
        this.start = new ODEState(equations.getTime(), equations.getCompleteState());
        this.finalTime = finalTime;
        this.opening = start.getTime();
        this.relay = new StepRelay(handlers, equations, finalTime);
    }

    /** Starts passing steps on. Until then the engine builds no dense output. */
    void relaySteps() {
        if (engine.getStepHandlers().isEmpty()) {
            engine.addStepHandler(relay);
        }
    }

    void watch(EventSettings settings) {
        EventAdapter event = new EventAdapter(settings, this);
        events.add(event);
        engine.addEventDetector(event);
    }

    void clearEvents() {
        events.clear();
        engine.clearEventDetectors();
    }

    /** Leaves the result in the equations; after a failure they hold the start again, not some stage of a step. */
    void complete(Consumer<double[]> onStart) {
        ODEState result = start;
        try {
            ODEState end = engine.integrate(new EquationsAdapter(equations, onStart), start, finalTime);
            result = stop == null ? end : stop;
        } finally {
            equations.setTime(result.getTime());
            equations.setCompleteState(result.getPrimaryState());
            engine.clearStepHandlers();
            engine.clearStepEndHandlers();
            clearEvents();
        }
    }

    double stepStart() {
        ODEState engineStart = stepOfEngine();
        return engineStart == null ? opening : engineStart.getTime();
    }

    double stepSize() {
        return stepOfEngine() == null
                ? Math.copySign(Math.min(engine.getDefaultStep(), Math.abs(finalTime - opening)), finalTime - opening)
                : engine.getCurrentSignedStepsize();
    }

    /** Null in a step's first evaluation, which the engine counts to the step before. */
    private @Nullable ODEState stepOfEngine() {
        reopenEachStep();
        ODEState engineStart = engine.getStepStart();
        return engineStart == null || (opening - engineStart.getTime()) * (finalTime - opening) > 0
                ? null
                : engineStart;
    }

    /**
     * The engine's derivative at a step's end also opens the next step. Once the equations may depend on which step they
     * are in, as a held control does, each step needs a first evaluation of its own.
     */
    private void reopenEachStep() {
        if (!reopening) {
            reopening = true;
            engine.addStepEndHandler((state, forward) -> {
                goOn();
                if (state.getTime() == finalTime) {
                    return Action.CONTINUE;
                }
                resumeAt(state.getTime());
                return Action.RESET_DERIVATIVES;
            });
        }
    }

    void resumeAt(double time) {
        opening = time;
    }

    boolean isForward() {
        return finalTime > start.getTime();
    }

    /** Follows an event that does not stop the run. */
    void goOn() {
        relay.eventHandled(false);
    }

    /** Ends the run on the event itself, as Commons Math does. Hipparchus goes a little further. */
    void stopAt(ODEStateAndDerivative event, double[] y) {
        for (EventAdapter other : List.copyOf(events)) {
            other.reportIfCrossed(event, y);
        }
        relay.eventHandled(true);
        stop = new ODEState(event.getTime(), y);
    }
}
