package io.github.eesrk.integrator.internal.field;

import io.github.eesrk.integrator.internal.run.StepSource;
import io.github.eesrk.stepping.internal.FieldTimeGrid;
import org.hipparchus.CalculusFieldElement;

/**
 * The steps of a {@link FieldTimeGrid}.
 *
 * @param <T> the type of the field elements
 */
final class FieldGridSteps<T extends CalculusFieldElement<T>> implements StepSource {

    private final FieldStepper<T> stepper;

    private FieldTimeGrid<T> grid;
    private long index;

    FieldGridSteps(FieldStepper<T> stepper, FieldTimeGrid<T> grid) {
        this.stepper = stepper;
        this.grid = grid;
    }

    @Override
    public boolean isFinished() {
        return index >= grid.steps();
    }

    @Override
    public void advance() {
        T end = grid.time(index + 1);
        grid.real().checkClock(end.getReal());
        stepper.attempt(grid.size(index++), end);
    }

    /** Equations over a field schedule nothing, so the steps always go on to the final time. */
    @Override
    public void resume(double until) {
        grid = grid.resumedAt(stepper.fieldStart().getTime());
        index = 0;
    }
}
