package io.github.eesrk.problems;

import io.github.eesrk.ensemble.BatchODE;
import io.github.eesrk.ensemble.Lanes;
import java.io.Serial;
import java.io.Serializable;

/** {@link HenonHeiles} on SIMD lanes. It does the same arithmetic, so it gives the same orbits bit for bit. */
public final class HenonHeilesBatch implements BatchODE, Serializable {

    @Serial
    private static final long serialVersionUID = 1L;

    /** Creates the system. */
    public HenonHeilesBatch() {}

    @Override
    public int getDimension() {
        return 4;
    }

    @Override
    public void computeDerivatives(double t, Lanes lanes) {
        int count = lanes.count();
        double[] q1 = lanes.state(0);
        double[] q2 = lanes.state(1);
        double[] force1 = lanes.derivative(2);
        double[] force2 = lanes.derivative(3);
        System.arraycopy(lanes.state(2), 0, lanes.derivative(0), 0, count);
        System.arraycopy(lanes.state(3), 0, lanes.derivative(1), 0, count);
        for (int i = 0; i < count; i++) {
            force1[i] = -q1[i] - 2 * q1[i] * q2[i];
        }
        for (int i = 0; i < count; i++) {
            force2[i] = q2[i] * q2[i] - q2[i] - q1[i] * q1[i];
        }
    }
}
