package io.github.eesrk.integrator.internal.events;

import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.sampling.ODEStateInterpolator;

/** The step just taken. Each view of it is built when first asked for, since most steps need none. */
public interface TakenStep {

    /** Signed. It differs from the difference of the two times by their rounding. */
    double size();

    double endTime();

    /** The complete state, or in a field its real parts. The array is lent: only read it. */
    double[] endState();

    /** Lent as {@link #endState()} is. It is evaluated once, and the next step starts on it. */
    double[] endSlope();

    ODEStateAndDerivative start();

    ODEStateAndDerivative end();

    /** Costs no evaluation. */
    ODEStateInterpolator cubic();

    /** As accurate as the step. It costs evaluations, of which the last is at the step's end again. */
    ODEStateInterpolator refined();
}
