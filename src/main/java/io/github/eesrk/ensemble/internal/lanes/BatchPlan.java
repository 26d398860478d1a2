package io.github.eesrk.ensemble.internal.lanes;

import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.stepping.internal.Coefficients;
import io.github.eesrk.stepping.internal.TimeGrid;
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
    private final EesScheme scheme;
    private final Coefficients coefficients;
    private final TimeGrid grid;
    private final EquationsMapper mapper;
    private final int stepEnds;

    public BatchPlan(Batch batch, EesScheme scheme, TimeGrid grid, boolean dense) {
        this.batch = batch;
        this.dimension = batch.dimension();
        this.parameterCount = batch.parameterCount();
        this.scheme = scheme;
        this.coefficients = Coefficients.of(scheme);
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

    Coefficients coefficients() {
        return coefficients;
    }

    TimeGrid grid() {
        return grid;
    }

    /** Both ends of a step where there is dense output; otherwise steps are taken in place. */
    int stepEnds() {
        return stepEnds;
    }

    /** A state and a slope for each step end, the register, the parameters, and the probe for blow-ups. */
    int columns() {
        return (2 * stepEnds + 1) * dimension + parameterCount + 1;
    }

    public int preferredBlockSize() {
        long laneBytes = (long) Double.BYTES * columns();
        long lanes = Math.max(EFFICIENT_LANES, FIRST_LEVEL_CACHE_BYTES / laneBytes);
        return (int) Math.max(FEWEST_LANES, Math.min(lanes, SECOND_LEVEL_CACHE_BYTES / laneBytes));
    }

    EesScheme scheme() {
        return scheme;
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
