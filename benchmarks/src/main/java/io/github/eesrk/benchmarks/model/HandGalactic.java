package io.github.eesrk.benchmarks.model;

import io.github.eesrk.stepping.InPlaceODE;

/** The equations of {@link io.github.eesrk.problems.Galactic}, written by hand with the same arithmetic. */
public final class HandGalactic implements InPlaceODE {

    static final double OMEGA = 0.25;
    static final double INVERSE_A_SQUARED = 1 / (1.25 * 1.25);
    static final double INVERSE_C_SQUARED = 1 / (0.75 * 0.75);

    @Override
    public int getDimension() {
        return 6;
    }

    @Override
    public void computeDerivatives(double t, double[] y, double[] yDot) {
        double p1 = y[0];
        double p2 = y[1];
        double p3 = y[2];
        double q1 = y[3];
        double q2 = y[4];
        double q3 = y[5];
        double u1 = INVERSE_A_SQUARED * q1;
        double u3 = INVERSE_C_SQUARED * q3;
        double pull = 2 / ((1 + q2 * q2) + (u1 * q1 + u3 * q3));
        yDot[0] = OMEGA * p2 - pull * u1;
        yDot[1] = -OMEGA * p1 - pull * q2;
        yDot[2] = -pull * u3;
        yDot[3] = p1 + OMEGA * q2;
        yDot[4] = p2 - OMEGA * q1;
        yDot[5] = p3;
    }
}
