package io.github.eesrk.integrator.internal.run;

import io.github.eesrk.stepping.internal.TimeGrid;

/** The steps of a {@link TimeGrid}. */
final class GridSteps implements StepSource {

    private final Stepper stepper;

    private TimeGrid grid;
    private long index;

    GridSteps(Stepper stepper, TimeGrid grid, long firstIndex) {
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
