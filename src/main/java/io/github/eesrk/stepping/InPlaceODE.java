package io.github.eesrk.stepping;

import org.hipparchus.ode.OrdinaryDifferentialEquation;

/**
 * Equations that write their derivatives into an array they are given, so that a step allocates nothing. They remain
 * ordinary equations to every Hipparchus integrator.
 */
public interface InPlaceODE extends OrdinaryDifferentialEquation {

    /**
     * Computes the derivatives. Both arrays belong to the integrator: do not keep them.
     *
     * @param t the time
     * @param y the state, which must not be changed
     * @param yDot receives every component of the derivative; it holds stale values on entry
     */
    void computeDerivatives(double t, double[] y, double[] yDot);

    @Override
    default double[] computeDerivatives(double t, double[] y) {
        double[] yDot = new double[getDimension()];
        computeDerivatives(t, y, yDot);
        return yDot;
    }
}
