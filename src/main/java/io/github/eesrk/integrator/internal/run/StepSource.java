package io.github.eesrk.integrator.internal.run;

import io.github.eesrk.integrator.internal.events.StepDispatcher;
import io.github.eesrk.stepping.internal.TimeGrid;
import org.jspecify.annotations.Nullable;

/** Decides where each step of a run ends: a grid, or a controller. */
public interface StepSource {

    boolean isFinished();

    /** Makes one or more attempts with the run's {@link Stepper}. The last is the step. */
    void advance();

    /** Moves the stepper over any steps that need not be delivered one by one. Their ends still go to the listeners. */
    default void skipClearSteps(StepDispatcher dispatcher) {}

    /**
     * Goes on from the stepper's start, which a reset may have changed, as far as the given time. That is the final
     * time, or a scheduled event's.
     */
    void resume(double until);

    /** The grid that the steps since the start or the last {@link #resume} lie on, if a record can keep it. */
    default @Nullable TimeGrid grid() {
        return null;
    }
}
