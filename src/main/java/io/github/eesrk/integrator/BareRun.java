package io.github.eesrk.integrator;

import io.github.eesrk.stepping.internal.Checks;
import io.github.eesrk.stepping.internal.StageLoop;
import io.github.eesrk.stepping.internal.TimeGrid;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.jspecify.annotations.Nullable;

/** A run that nothing watches. It builds no state objects, and holds two arrays besides the stage loop's two. */
final class BareRun implements Run {

    private final OrdinaryDifferentialEquation equations;
    private final StageLoop loop;
    private final TimeGrid grid;

    /** Step n starts from one of these, by the parity of n, and works in the other. So its start stays known. */
    private final double[] even;

    private final double[] odd;

    private long current;
    private boolean recomputingSlope;

    BareRun(OrdinaryDifferentialEquation equations, StageLoop loop, TimeGrid grid, ODEStateAndDerivative start) {
        this.equations = equations;
        this.loop = loop;
        this.grid = grid;
        loop.setSlope(start.getPrimaryDerivative());
        this.even = start.getPrimaryState();
        this.odd = new double[even.length];
    }

    @Override
    public ODEStateAndDerivative complete() {
        Checks.notInterrupted(grid.time(0));
        loop.stepOnSlope(grid.time(0), grid.size(0), even, odd);
        Checks.finiteState(odd, grid.time(1));
        for (long n = 1; n < grid.steps(); n++) {
            step(n);
        }
        double[] y = startOf(grid.steps());
        return new ODEStateAndDerivative(grid.end(), y, loop.slopeAt(grid.end(), y));
    }

    private void step(long n) {
        double t = grid.time(n);
        double h = grid.size(n);
        double[] y = startOf(n + 1);
        Checks.notInterrupted(t);
        loop.stage(0, t, h, startOf(n), y);
        // As in Hipparchus, the evaluation at a step's start still belongs to the step before.
        current = n;
        loop.laterStages(t, h, y);
        Checks.finiteState(y, grid.time(n + 1));
    }

    @Override
    public @Nullable ODEStateAndDerivative stepStart() {
        if (recomputingSlope) {
            return null;
        }
        double t = grid.time(current);
        double[] y = startOf(current).clone();
        return new DeferredSlopeState(t, y, () -> slope(t, y));
    }

    @Override
    public double stepSize() {
        return grid.size(current);
    }

    private double[] slope(double t, double[] y) {
        recomputingSlope = true;
        try {
            return equations.computeDerivatives(t, y.clone()).clone();
        } finally {
            recomputingSlope = false;
        }
    }

    private double[] startOf(long n) {
        return (n & 1) == 0 ? even : odd;
    }
}
