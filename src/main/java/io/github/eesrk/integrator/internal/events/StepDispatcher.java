package io.github.eesrk.integrator.internal.events;

import io.github.eesrk.internal.StepEndObserver;
import io.github.eesrk.internal.StepScreen;
import io.github.eesrk.internal.StretchScreen;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.events.ODEStepEndHandler;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Callbacks} of one run. One that is added midway watches from the state that the run has reached, without
 * a call of its {@code init}, as in Hipparchus.
 */
public final class StepDispatcher {

    private final Callbacks callbacks;
    private final double finalTime;

    private int changesSeen;
    private int clearingsSeen;
    private StepHandlers handlers = new StepHandlers(List.of());
    private DetectorWatch[] watches = {};
    private List<ODEStepEndHandler> stepEndHandlers = List.of();
    private boolean hasStepEndHandlers;
    private boolean hasOrdinaryDetectors;

    /** Whether the derivative at the end of every step reaches the user's code. */
    private boolean showsEndDerivative;

    private StepEndObserver[] listeners = {};

    private @Nullable StretchScreen onlyScreen;

    /** Whether a step has gone by since the last search. */
    private boolean skipped;

    public StepDispatcher(Callbacks callbacks, double finalTime) {
        this.callbacks = callbacks;
        this.finalTime = finalTime;
        read();
    }

    public boolean hasStepHandlers() {
        return !handlers().isEmpty();
    }

    /** Whether there is a detector other than those of sections and ensembles, which only observe. */
    public boolean hasOrdinaryDetectors() {
        catchUp();
        return hasOrdinaryDetectors;
    }

    /** Hands a step and its events over, and returns the event that ended it early, if one did. */
    public @Nullable StepCut deliver(TakenStep step) {
        catchUp();
        if (showsEndDerivative) {
            step.screenForJump();
        }
        boolean clear = isClear(step);
        if (!clear || hasStepEndHandlers) {
            return search(step, clear);
        }
        skipped = true;
        if (!handlers.isEmpty()) {
            ODEStateInterpolator dense = callbacks.isCubicForHandlers() ? step.cubic() : step.refined(false);
            handlers.announce(dense);
            handlers.handle(dense);
        }
        return null;
    }

    /** The run's only detector, if it has just cleared a step, can clear stretches, and no handler needs their steps. */
    public @Nullable StretchScreen stretchScreen() {
        catchUp();
        return skipped ? onlyScreen : null;
    }

    /** Follows {@link #deliver}, with the end that the step came to. */
    public void stepEnded(double t, double[] y) {
        for (StepEndObserver listener : listeners) {
            listener.stepEnded(t, y);
        }
    }

    public void reset(ODEStateAndDerivative state) {
        catchUp();
        for (DetectorWatch watch : watches) {
            watch.reset(state);
        }
        for (StepEndObserver listener : listeners) {
            listener.stateReset(state.getTime(), state.getCompleteState());
        }
    }

    public void finish(ODEStateAndDerivative finalState) {
        handlers().finish(finalState);
    }

    StepHandlers handlers() {
        catchUp();
        return handlers;
    }

    /** The same array until the detectors change. */
    DetectorWatch[] watches() {
        catchUp();
        return watches;
    }

    private boolean isClear(TakenStep step) {
        for (DetectorWatch watch : watches) {
            if (!watch.clears(step)) {
                return false;
            }
        }
        return true;
    }

    private @Nullable StepCut search(TakenStep step, boolean clear) {
        if (skipped) {
            for (DetectorWatch watch : watches) {
                watch.fallBehind();
            }
            skipped = false;
        }
        boolean cubicServes = clear && (handlers.isEmpty() || callbacks.isCubicForHandlers());
        ODEStateInterpolator dense = cubicServes ? step.cubic() : step.refined(!clear);
        handlers.announce(dense);
        return new EventSearch(this, dense).run(stepEndHandlers, finalTime);
    }

    private void catchUp() {
        if (changesSeen != callbacks.changes()) {
            read();
        }
    }

    private void read() {
        List<DetectorWatch> kept =
                new ArrayList<>(clearingsSeen == callbacks.clearings() ? List.of(watches) : List.of());
        List<? extends ODEEventDetector> detectors = callbacks.detectors();
        for (ODEEventDetector added : detectors.subList(kept.size(), detectors.size())) {
            kept.add(new DetectorWatch(added, finalTime));
        }
        watches = kept.toArray(DetectorWatch[]::new);
        handlers = new StepHandlers(callbacks.stepHandlers());
        stepEndHandlers = List.copyOf(callbacks.stepEndHandlers());
        hasStepEndHandlers = !stepEndHandlers.isEmpty();
        listeners = callbacks.listeners();
        hasOrdinaryDetectors = !detectors.stream().allMatch(StepScreen.class::isInstance);
        showsEndDerivative = hasStepEndHandlers || !handlers.isEmpty() || hasOrdinaryDetectors;
        boolean alone = detectors.size() == 1 && handlers.isEmpty() && !hasStepEndHandlers;
        onlyScreen = alone && detectors.get(0) instanceof StretchScreen screen ? screen : null;
        changesSeen = callbacks.changes();
        clearingsSeen = callbacks.clearings();
    }
}
