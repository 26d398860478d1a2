package io.github.eesrk.benchmarks.model;

import static io.github.eesrk.benchmarks.model.HandGalactic.INVERSE_A_SQUARED;
import static io.github.eesrk.benchmarks.model.HandGalactic.INVERSE_C_SQUARED;
import static io.github.eesrk.benchmarks.model.HandGalactic.OMEGA;

import io.github.eesrk.ensemble.BatchODE;
import io.github.eesrk.ensemble.Lanes;

/** {@link HandGalactic} on SIMD lanes, cut by hand into loops that the JIT vectorises. */
public final class HandGalacticBatch implements BatchODE {

    @Override
    public int getDimension() {
        return 6;
    }

    @Override
    public void computeDerivatives(double t, Lanes lanes) {
        int count = lanes.count();
        double[] p1 = lanes.state(0);
        double[] p2 = lanes.state(1);
        double[] q1 = lanes.state(3);
        double[] q2 = lanes.state(4);
        double[] q3 = lanes.state(5);
        // The pull waits in an array that is written last, which keeps one array fewer in the cache.
        double[] pull = lanes.derivative(5);
        pull(count, q1, q2, q3, pull);
        planarForce(count, OMEGA, p2, pull, INVERSE_A_SQUARED, q1, lanes.derivative(0));
        planarForce(count, -OMEGA, p1, pull, 1, q2, lanes.derivative(1));
        verticalForce(count, pull, q3, lanes.derivative(2));
        planarVelocity(count, p1, OMEGA, q2, lanes.derivative(3));
        planarVelocity(count, p2, -OMEGA, q1, lanes.derivative(4));
        System.arraycopy(lanes.state(2), 0, lanes.derivative(5), 0, count);
    }

    private static void pull(int count, double[] q1, double[] q2, double[] q3, double[] pull) {
        for (int i = 0; i < count; i++) {
            double u1 = INVERSE_A_SQUARED * q1[i];
            double u3 = INVERSE_C_SQUARED * q3[i];
            pull[i] = 2 / ((1 + q2[i] * q2[i]) + (u1 * q1[i] + u3 * q3[i]));
        }
    }

    private static void planarForce(
            int count, double spin, double[] p, double[] pull, double shape, double[] q, double[] force) {
        for (int i = 0; i < count; i++) {
            force[i] = spin * p[i] - pull[i] * (shape * q[i]);
        }
    }

    private static void verticalForce(int count, double[] pull, double[] q3, double[] force) {
        for (int i = 0; i < count; i++) {
            force[i] = pull[i] * (-INVERSE_C_SQUARED * q3[i]);
        }
    }

    private static void planarVelocity(int count, double[] p, double spin, double[] q, double[] velocity) {
        for (int i = 0; i < count; i++) {
            velocity[i] = p[i] + spin * q[i];
        }
    }
}
