package io.github.eesrk.ensemble.internal.lanes;

import io.github.eesrk.stepping.internal.Coefficients;
import io.github.eesrk.stepping.internal.Splitting;
import io.github.eesrk.stepping.internal.StepMethod;
import io.github.eesrk.stepping.internal.TimeGrid;
import java.util.function.Function;
import org.hipparchus.ode.EquationsMapper;
import org.hipparchus.ode.ExpandableODE;
import org.hipparchus.ode.OrdinaryDifferentialEquation;

/** What all blocks of a batch have in common, and how large they should be. Immutable. */
public final class BatchPlan {

    private static final long FIRST_LEVEL_CACHE_BYTES = 32 << 10;
    private static final long SECOND_LEVEL_CACHE_BYTES = 512 << 10;

    /** With fewer lanes, the scalar ends of each loop cost more than misses in the first-level cache. */
    private static final int EFFICIENT_LANES = 256;

    private static final int FEWEST_LANES = 32;

    private final Batch batch;
    private final int dimension;
    private final int parameterCount;
    private final StepMethod method;
    private final TimeGrid grid;
    private final EquationsMapper mapper;
    private final int stepEnds;

    public BatchPlan(Batch batch, StepMethod method, TimeGrid grid, boolean dense) {
        this.batch = batch;
        this.dimension = batch.dimension();
        this.parameterCount = batch.parameterCount();
        this.method = method;
        this.grid = grid;
        this.mapper = new ExpandableODE(new Shape(dimension)).getMapper();
        this.stepEnds = dense ? 2 : 1;
    }

    Batch batch() {
        return batch;
    }

    int dimension() {
        return dimension;
    }

    int parameterCount() {
        return parameterCount;
    }

    StepMethod method() {
        return method;
    }

    /** The method's step, on columns of its own and on the block's evaluator for each set of equations. */
    LaneStep step(Columns columns, Function<Function<double[][], Batch.Equations>, LaneStep.Evaluator> evaluators) {
        double[][] register = columns.take(dimension);
        return method instanceof Splitting weights
                ? new SplittingLanes(
                        weights, grid, batch.halves().get().map(evaluators), register, columns.take(dimension))
                : new LaneLoop((Coefficients) method, grid, evaluators.apply(batch.equations()), register);
    }

    /** A splitting does not start from the derivative, so only its dense output needs that. */
    boolean needsDerivatives() {
        return stepEnds == 2 || method.startsOnDerivative();
    }

    TimeGrid grid() {
        return grid;
    }

    /** Both ends of a step where there is dense output; otherwise steps are taken in place. */
    int stepEnds() {
        return stepEnds;
    }

    /** A state and a derivative for each step end, the register, any remainder, the parameters, and the probe for blow-ups. */
    int columns() {
        return (2 * stepEnds + (method.isCompensated() ? 2 : 1)) * dimension + parameterCount + 1;
    }

    public int preferredBlockSize() {
        long laneBytes = (long) Double.BYTES * columns();
        long lanes = Math.max(EFFICIENT_LANES, FIRST_LEVEL_CACHE_BYTES / laneBytes);
        return (int) Math.max(FEWEST_LANES, Math.min(lanes, SECOND_LEVEL_CACHE_BYTES / laneBytes));
    }

    EquationsMapper mapper() {
        return mapper;
    }

    /** Hipparchus makes a mapper only for equations, of which it reads the dimension alone. */
    private record Shape(int dimension) implements OrdinaryDifferentialEquation {

        @Override
        public int getDimension() {
            return dimension;
        }

        @Override
        public double[] computeDerivatives(double t, double[] y) {
            throw new UnsupportedOperationException();
        }
    }
}
