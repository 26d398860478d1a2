package io.github.eesrk.integrator;

import io.github.eesrk.integrator.internal.DenseOutput;
import io.github.eesrk.stepping.internal.Checks;
import io.github.eesrk.stepping.internal.StageLoop;
import io.github.eesrk.stepping.internal.TimeGrid;
import java.util.List;
import java.util.function.Supplier;
import org.hipparchus.ode.EquationsMapper;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.sampling.AbstractODEStateInterpolator;

/**
 * A run with handlers, detectors or secondary equations. Events are located and handled by Hipparchus's
 * {@code acceptStep} alone, which is called only on the steps where one can happen.
 */
final class WatchedRun implements Run {

    private final EesIntegrator integrator;
    private final StepHandlers handlers;
    private final List<DetectorGuard> guards;
    private final EquationsMapper mapper;
    private final StageLoop loop;
    private final DenseOutput dense;

    private TimeGrid grid;
    private long index;
    private ODEStateAndDerivative start;
    private double[] y;
    private boolean stopped;

    /** Whether Hipparchus's event search saw the step before this one. */
    private boolean searchIsCurrent;

    WatchedRun(
            EesIntegrator integrator,
            EquationsMapper mapper,
            Supplier<StageLoop> loops,
            TimeGrid grid,
            ODEStateAndDerivative start) {
        this.integrator = integrator;
        this.handlers = integrator.handlers();
        this.guards = integrator.guards();
        this.mapper = mapper;
        this.loop = loops.get();
        this.dense = new DenseOutput(integrator.getScheme(), mapper, grid.step(), loops);
        this.grid = grid;
        this.start = start;
        this.y = start.getCompleteState();
        loop.setSlope(start.getCompleteDerivative());
    }

    @Override
    public ODEStateAndDerivative complete() {
        while (!stopped && index < grid.steps()) {
            step();
        }
        handlers.finishRun(start);
        return start;
    }

    @Override
    public ODEStateAndDerivative stepStart() {
        return start;
    }

    @Override
    public double stepSize() {
        return grid.size(Math.min(index, Math.max(0, grid.steps() - 1)));
    }

    private void step() {
        double h = grid.size(index);
        double end = grid.time(index + 1);
        Checks.notInterrupted(start.getTime());
        grid.checkClock(end);
        loop.stepOnSlope(start.getTime(), h, y, y);
        Checks.finiteState(y, end);
        ODEStateAndDerivative current = DenseOutput.state(mapper, end, y, loop.slopeAtResult(end, y));

        AbstractODEStateInterpolator step = null;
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

    private boolean isQuiet(ODEStateAndDerivative current, double h) {
        if (integrator.hasStepEndHandlers()) {
            return false;
        }
        for (int i = 0; i < guards.size(); i++) {
            if (!guards.get(i).isQuiet(start, current, h)) {
                return false;
            }
        }
        return true;
    }

    private void search(AbstractODEStateInterpolator step) {
        boolean resuming = !searchIsCurrent || guards.stream().anyMatch(DetectorGuard::isNew);
        for (DetectorGuard guard : guards) {
            guard.prepare(step, resuming);
        }
        ODEStateAndDerivative reached = integrator.handleEvents(step, grid.end(), resuming);
        searchIsCurrent = true;
        if (integrator.wasReset()) {
            restartFrom(reached);
        } else {
            stopped = integrator.wasLastStep();
            moveTo(reached);
        }
    }

    private void moveTo(ODEStateAndDerivative state) {
        dense.passed(start);
        start = state;
        index++;
    }

    private void restartFrom(ODEStateAndDerivative state) {
        y = state.getCompleteState();
        Checks.finiteState(y, state.getTime());
        loop.setSlope(state.getCompleteDerivative());
        dense.restart();
        grid = grid.resumedAt(state.getTime());
        index = 0;
        start = state;
    }
}
