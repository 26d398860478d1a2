package io.github.eesrk.stepping.internal;

import org.hipparchus.ode.OrdinaryDifferentialEquation;

/** A one-step method, apart from any equations. Immutable. */
public interface StepMethod {

    /** The evaluations in a step. */
    int stages();

    /** The span only bounds the times at which the equations are called; steps need not lie on its grid. */
    Step on(OrdinaryDifferentialEquation equations, TimeGrid span, EvaluationCounter counter);
}
