package io.github.eesrk.adjoint.internal.adapters;

import org.hipparchus.ode.OrdinaryDifferentialEquation;

/** Equations that form whole Jacobians. Their inputs are the state's components and then the parameters. */
public interface Jacobians extends OrdinaryDifferentialEquation {

    /** Receives the derivative of one component of f by one input. */
    @FunctionalInterface
    interface Entries {
        void accept(int component, int input, double derivative);
    }

    int getParameterCount();

    /** Hands over the derivatives by so many of the first inputs. */
    void differentiate(double t, double[] y, int inputs, Entries entries);
}
