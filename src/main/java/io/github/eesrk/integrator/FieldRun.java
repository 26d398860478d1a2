package io.github.eesrk.integrator;

import io.github.eesrk.integrator.internal.FieldDenseOutput;
import io.github.eesrk.stepping.internal.Checks;
import io.github.eesrk.stepping.internal.FieldNumbers;
import io.github.eesrk.stepping.internal.FieldStageLoop;
import io.github.eesrk.stepping.internal.FieldTimeGrid;
import java.util.List;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.ode.FieldEquationsMapper;
import org.hipparchus.ode.FieldODEStateAndDerivative;
import org.hipparchus.ode.sampling.AbstractFieldODEStateInterpolator;

/**
 * {@link WatchedRun} over a field. There is no bare twin, because state objects cost little beside field arithmetic.
 *
 * @param <T> the type of the field elements
 */
final class FieldRun<T extends CalculusFieldElement<T>> {

    private final EesFieldIntegrator<T> integrator;
    private final FieldEquationsMapper<T> mapper;
    private final FieldStageLoop<T> loop;
    private final FieldDenseOutput<T> dense;

    private FieldTimeGrid<T> grid;
    private long index;
    private FieldODEStateAndDerivative<T> start;
    private boolean stopped;
    private boolean searchIsCurrent;

    FieldRun(
            EesFieldIntegrator<T> integrator,
            FieldEquationsMapper<T> mapper,
            FieldStageLoop<T> loop,
            FieldTimeGrid<T> grid,
            FieldODEStateAndDerivative<T> start) {
        this.integrator = integrator;
        this.mapper = mapper;
        this.loop = loop;
        this.dense = new FieldDenseOutput<>(
                integrator.getScheme(), mapper, grid.step().getReal(), loop);
        this.grid = grid;
        this.start = start;
    }

    FieldODEStateAndDerivative<T> complete() {
        while (!stopped && index < grid.steps()) {
            T h = grid.size(index);
            deliver(advance(h), h.getReal());
        }
        integrator.handlers().finishRun(start);
        return start;
    }

    FieldODEStateAndDerivative<T> stepStart() {
        return start;
    }

    T stepSize() {
        return grid.size(Math.min(index, Math.max(0, grid.steps() - 1)));
    }

    private FieldODEStateAndDerivative<T> advance(T h) {
        Checks.notInterrupted(start.getTime().getReal());
        T end = grid.time(index + 1);
        grid.real().checkClock(end.getReal());
        T[] y = start.getCompleteState();
        loop.step(start.getTime(), h, y, start.getCompleteDerivative());
        FieldNumbers.checkFinite(y, end.getReal());
        return FieldDenseOutput.state(mapper, end, y, loop.slopeAt(end, y));
    }

    private void deliver(FieldODEStateAndDerivative<T> current, double h) {
        FieldStepHandlers<T> handlers = integrator.handlers();
        AbstractFieldODEStateInterpolator<T> step = null;
        if (!handlers.isEmpty()) {
            step = dense.over(start, current);
            handlers.announce(step);
        }
        if (!isQuiet(current, h)) {
            search(step == null ? dense.over(start, current) : step);
            return;
        }
        searchIsCurrent = false;
        if (step != null) {
            handlers.handleStep(step);
        }
        moveTo(current);
    }

    private boolean isQuiet(FieldODEStateAndDerivative<T> current, double h) {
        for (FieldDetectorGuard<T> guard : integrator.guards()) {
            if (!guard.isQuiet(start, current, h)) {
                return false;
            }
        }
        return !integrator.hasStepEndHandlers();
    }

    private void search(AbstractFieldODEStateInterpolator<T> step) {
        List<FieldDetectorGuard<T>> guards = integrator.guards();
        boolean resuming = !searchIsCurrent;
        guards.forEach(guard -> guard.prepare(step, resuming));
        FieldODEStateAndDerivative<T> reached = integrator.handleEvents(step, grid.end(), resuming);
        searchIsCurrent = true;
        if (integrator.wasReset()) {
            FieldNumbers.checkFinite(
                    reached.getCompleteState(), reached.getTime().getReal());
            dense.restart();
            grid = grid.resumedAt(reached.getTime());
            index = 0;
            start = reached;
        } else {
            stopped = integrator.wasLastStep();
            moveTo(reached);
        }
    }

    private void moveTo(FieldODEStateAndDerivative<T> state) {
        dense.passed(start);
        start = state;
        index++;
    }
}
