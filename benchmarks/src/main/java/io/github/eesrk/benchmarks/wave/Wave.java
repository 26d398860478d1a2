package io.github.eesrk.benchmarks.wave;

import io.github.eesrk.stepping.InPlaceODE;
import org.hipparchus.ode.ODEState;

/** The wave equation on a line with fixed ends and unit spacing: displacements, then velocities. */
public record Wave(int unknowns) implements InPlaceODE {

    @Override
    public int getDimension() {
        return unknowns;
    }

    @Override
    public void computeDerivatives(double t, double[] y, double[] yDot) {
        int points = unknowns / 2;
        System.arraycopy(y, points, yDot, 0, points);
        yDot[points] = 0;
        yDot[unknowns - 1] = 0;
        for (int i = 1; i < points - 1; i++) {
            yDot[points + i] = y[i - 1] - 2 * y[i] + y[i + 1];
        }
    }

    public ODEState initialState() {
        int points = unknowns / 2;
        double[] y = new double[unknowns];
        for (int i = 0; i < points; i++) {
            y[i] = Math.sin(100 * Math.PI * i / (points - 1));
        }
        return new ODEState(0, y);
    }
}
