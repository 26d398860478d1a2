package io.github.eesrk.integrator.internal.run;

import io.github.eesrk.integrator.internal.events.StepDispatcher;
import io.github.eesrk.stepping.internal.TimeGrid;
import org.jspecify.annotations.Nullable;

/** The steps of a {@link TimeGrid}. */
final class GridSteps implements StepSource {

    private final Stepper stepper;
    private final @Nullable Stretches stretches;

    private TimeGrid grid;
    private long index;

    GridSteps(Stepper stepper, TimeGrid grid, long firstIndex, @Nullable Stretches stretches) {
        this.stretches = stretches;
        this.stepper = stepper;
        this.grid = grid;
        this.index = firstIndex;
    }

    @Override
    public boolean isFinished() {
        return index >= grid.steps();
    }

    @Override
    public void advance() {
        double end = grid.time(index + 1);
        grid.checkClock(end);
        stepper.attempt(grid.size(index++), end);
    }

    @Override
    public void skipClearSteps(StepDispatcher dispatcher) {
        if (stretches != null) {
            index = stretches.skip(grid, index, stepper, dispatcher);
        }
    }

    @Override
    public void resume(double until) {
        stepper.pauseAt(until);
        grid = grid.resumedAt(stepper.startTime(), until);
        index = 0;
    }

    @Override
    public TimeGrid grid() {
        return grid;
    }
}
