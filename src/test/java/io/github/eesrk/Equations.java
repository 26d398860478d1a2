package io.github.eesrk;

import org.hipparchus.ode.OrdinaryDifferentialEquation;

/** Makes equations from a lambda. */
public final class Equations {

    /** The right-hand side. */
    public interface Derivatives {
        double[] at(double t, double[] y);
    }

    private Equations() {}

    public static OrdinaryDifferentialEquation ode(int dimension, Derivatives derivatives) {
        return new OrdinaryDifferentialEquation() {
            @Override
            public int getDimension() {
                return dimension;
            }

            @Override
            public double[] computeDerivatives(double t, double[] y) {
                return derivatives.at(t, y);
            }
        };
    }
}
