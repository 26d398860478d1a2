package io.github.eesrk.adjoint.internal.sweeps;

import org.hipparchus.ode.OrdinaryDifferentialEquation;

/** Differentiable equations as the sweeps see them. The equations are the user's own, so that their fast forms serve. */
public record AdjointEquations(OrdinaryDifferentialEquation equations, int parameterCount, Product product) {

    /** Adds v·∂f/∂y to one sum and v·∂f/∂p to the other. */
    @FunctionalInterface
    public interface Product {
        void add(double t, double[] y, double[] v, double[] stateSum, double[] parameterSum);
    }
}
