package io.github.eesrk.dynamics.internal.exponents;

import io.github.eesrk.adjoint.DifferentiableODE;
import io.github.eesrk.dynamics.internal.tangent.TangentEquations;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.stepping.InPlaceODE;
import io.github.eesrk.stepping.internal.Coefficients;
import io.github.eesrk.stepping.internal.EvaluationCounter;
import io.github.eesrk.stepping.internal.StageLoop;
import io.github.eesrk.stepping.internal.TimeGrid;
import java.util.Arrays;
import org.hipparchus.ode.ODEState;

/** Advances the orbit and its vectors together, on the grid of an {@link EesIntegrator} that nothing watches. */
public final class GridRun {

    /** The distortion at an interval's end would not show vectors that closed up and parted again within a long one. */
    private static final int LONGEST_INTERVAL = 128;

    private GridRun() {}

    public static boolean suits(EesIntegrator integrator) {
        return integrator.getStepHandlers().isEmpty()
                && integrator.getEventDetectors().isEmpty()
                && integrator.getStepEndHandlers().isEmpty();
    }

    /** Returns the orbit's final state. The start holds the orbit's state and then the vectors. */
    public static ODEState run(
            EesIntegrator integrator,
            DifferentiableODE ode,
            ODEState start,
            double finalTime,
            ExponentAverages averages) {
        int dimension = ode.getDimension();
        double[] z = start.getPrimaryState();
        TimeGrid grid = TimeGrid.of(start.getTime(), finalTime, integrator.getDefaultStep());
        InPlaceODE equations = TangentEquations.of(ode, z.length / dimension - 1);
        equations.init(start.getTime(), z.clone(), finalTime);
        EvaluationCounter counter = new EvaluationCounter();
        counter.setLimit(integrator.getMaxEvaluations());
        StageLoop loop = new StageLoop(Coefficients.of(integrator.getScheme()), equations, grid, counter);

        double wanted = 1;
        for (long point = 0; point < grid.steps(); ) {
            Checks.notInterrupted(grid.time(point));
            double toMark = Math.ceil((averages.nextMark() - grid.time(point)) / grid.step() - 1e-6);
            long steps = Math.min(grid.steps() - point, (long) Math.max(1, Math.min(wanted, toMark)));
            double[] end = interval(loop, grid, point, steps, z);
            GrownVectors grown = new GrownVectors(end, dimension);
            // An interval that a mark cut short is no reason to shorten the next.
            double kept = grown.lengthening() > 1 ? wanted : 0;
            wanted = Math.min(LONGEST_INTERVAL, Math.max(kept, (double) steps * grown.lengthening()));
            if (steps == 1 || !grown.isTooDistorted()) {
                point += steps;
                averages.add(grid.time(point), grown.renormalise(grid.time(point)));
                z = end;
            }
        }
        averages.finish(finalTime);
        return new ODEState(finalTime, Arrays.copyOf(z, dimension));
    }

    private static double[] interval(StageLoop loop, TimeGrid grid, long first, long steps, double[] start) {
        double[] z = start.clone();
        for (long point = first; point < first + steps; point++) {
            loop.take(grid.time(point), grid.size(point), z, z);
        }
        return z;
    }
}
