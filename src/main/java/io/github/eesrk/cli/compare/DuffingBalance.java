package io.github.eesrk.cli.compare;

import io.github.eesrk.problems.Duffing;
import io.github.eesrk.stepping.InPlaceODE;

/**
 * The Duffing oscillator with a third component: the work done on it by drive and damping. Energy less work is constant,
 * which gives this system an energy error too.
 */
record DuffingBalance(Duffing duffing) implements InPlaceODE {

    @Override
    public int getDimension() {
        return 3;
    }

    @Override
    public void computeDerivatives(double t, double[] y, double[] yDot) {
        duffing.computeDerivatives(t, y, yDot);
        double springForce = y[0] * (1 - y[0] * y[0]);
        yDot[2] = y[1] * (yDot[1] - springForce);
    }

    double energyLessWork(double[] y) {
        return duffing.energy(y) - y[2];
    }
}
