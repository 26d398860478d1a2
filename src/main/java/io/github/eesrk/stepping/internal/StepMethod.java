package io.github.eesrk.stepping.internal;

import org.hipparchus.ode.OrdinaryDifferentialEquation;

/** A one-step method, apart from any equations. Immutable. */
public interface StepMethod {

    /** The evaluations in a step. */
    int stages();

    /** The order to which dense output must be refined to be as accurate as the steps. */
    int denseOrder();

    /** Whether a step hands a remainder on to the next. */
    default boolean isCompensated() {
        return false;
    }

    /** Zeros, or an empty array if the method keeps no remainder. */
    default double[] newRemainder(int dimension) {
        return new double[isCompensated() ? dimension : 0];
    }

    /** Whether a step's first stage is the derivative at its start. */
    default boolean startsOnDerivative() {
        return true;
    }

    /** The span only bounds the times at which the equations are called; steps need not lie on its grid. */
    Step on(OrdinaryDifferentialEquation equations, TimeGrid span, EvaluationCounter counter);
}
