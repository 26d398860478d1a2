package io.github.eesrk.dynamics.internal.exponents;

import io.github.eesrk.adjoint.DifferentiableODE;
import io.github.eesrk.dynamics.internal.tangent.TangentEquations;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.integrator.StepEndListener;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.stepping.InPlaceODE;
import io.github.eesrk.stepping.internal.StateChecks;
import io.github.eesrk.stepping.internal.Step;
import io.github.eesrk.stepping.internal.StepSequence;
import io.github.eesrk.stepping.internal.TimeGrid;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;

/**
 * Advances the orbit and its vectors together, with the step of an {@link EesIntegrator}. The integrator's own run would
 * not do, because an interval that distorts the vectors too much must be taken again.
 */
public final class GridRun {

    /** The distortion at an interval's end would not show vectors that closed up and parted again within a long one. */
    private static final int LONGEST_INTERVAL = 128;

    private final Step step;
    private final StepSequence grid;
    private final List<StepEndListener> listeners;
    private final double[] orbit;
    private long stepsReported;

    private GridRun(Step step, StepSequence grid, List<StepEndListener> listeners, int dimension) {
        this.step = step;
        this.grid = grid;
        this.listeners = listeners;
        this.orbit = new double[dimension];
    }

    /**
     * Returns the orbit's final state, or nothing if the run needs more of the integrator than its step. The start holds
     * the orbit's state and then the vectors.
     */
    public static Optional<ODEState> run(
            EesIntegrator integrator,
            DifferentiableODE ode,
            ODEState start,
            double finalTime,
            ExponentAverages averages) {
        double t0 = start.getTime();
        double[] z = start.getPrimaryState();
        double[] y = Arrays.copyOf(z, ode.getDimension());
        TimeGrid grid = TimeGrid.of(t0, finalTime, integrator.getDefaultStep());
        InPlaceODE equations = TangentEquations.of(ode, z.length / y.length - 1);
        return integrator.lendStep(equations, grid).map(step -> {
            equations.init(t0, z.clone(), finalTime);
            List<StepEndListener> listeners = integrator.getStepEndHandlers().stream()
                    .map(StepEndListener.class::cast)
                    .toList();
            for (StepEndListener listener : listeners) {
                listener.init(new ODEStateAndDerivative(t0, y, ode.computeDerivatives(t0, y.clone())), finalTime);
            }
            return new GridRun(step, grid, listeners, y.length).complete(z, averages);
        });
    }

    private ODEState complete(double[] start, ExponentAverages averages) {
        double[] z = start;
        double wanted = 1;
        for (long point = 0; point < grid.steps(); ) {
            Checks.notInterrupted(grid.time(point));
            double toMark = Math.ceil((averages.nextMark() - grid.time(point)) / grid.size(point) - 1e-6);
            long steps = Math.min(grid.steps() - point, (long) Math.max(1, Math.min(wanted, toMark)));
            double[] end = interval(point, steps, z);
            GrownVectors grown = new GrownVectors(end, orbit.length);
            // An interval that a mark cut short is no reason to shorten the next.
            double kept = grown.lengthening() > 1 ? wanted : 0;
            wanted = Math.min(LONGEST_INTERVAL, Math.max(kept, (double) steps * grown.lengthening()));
            if (steps == 1 || !grown.isTooDistorted()) {
                point += steps;
                averages.add(grid.time(point), grown.renormalise(grid.time(point)));
                z = end;
            }
        }
        double finalTime = grid.time(grid.steps());
        averages.finish(finalTime);
        return new ODEState(finalTime, Arrays.copyOf(z, orbit.length));
    }

    private double[] interval(long first, long steps, double[] start) {
        double[] z = start.clone();
        for (long point = first; point < first + steps; point++) {
            step.take(grid.time(point), grid.size(point), z, z);
            // The orbit is the same when an interval is taken again, so each step is reported the first time.
            if (point == stepsReported && !listeners.isEmpty()) {
                report(grid.time(++stepsReported), z);
            }
        }
        return z;
    }

    private void report(double t, double[] z) {
        System.arraycopy(z, 0, orbit, 0, orbit.length);
        StateChecks.finiteState(orbit, t);
        for (StepEndListener listener : listeners) {
            listener.stepEnded(t, orbit);
        }
    }
}
