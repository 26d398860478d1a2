package io.github.eesrk.problems;

import io.github.eesrk.ensemble.BatchODE;
import io.github.eesrk.ensemble.Lanes;
import io.github.eesrk.ensemble.internal.lanes.SplitBatch;
import io.github.eesrk.ensemble.internal.lanes.SplittableBatch;
import java.io.Serial;
import java.io.Serializable;

/** {@link HenonHeiles} on SIMD lanes. It gives the same orbits bit for bit. */
public final class HenonHeilesBatch implements BatchODE, SplittableBatch, Serializable {

    @Serial
    private static final long serialVersionUID = 1L;

    private static final BatchODE LANES = new HenonHeiles().equations().batch();

    /** Creates the system. */
    public HenonHeilesBatch() {}

    @Override
    public int getDimension() {
        return LANES.getDimension();
    }

    @Override
    public void computeDerivatives(double t, Lanes lanes) {
        LANES.computeDerivatives(t, lanes);
    }

    /**
     * Serves this library's integrators, and is not offered to users.
     *
     * @hidden
     */
    @Override
    @SuppressWarnings("InvalidBlockTag") // Javadoc takes this tag on a method.
    public SplitBatch<?> split() {
        return ((SplittableBatch) LANES).split();
    }
}
