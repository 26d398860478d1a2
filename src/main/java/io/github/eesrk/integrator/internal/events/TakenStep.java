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

    /**
     * Lent as {@link #endState()} is. It is evaluated once, just beyond the end, and the next step starts on it. Once
     * a jump has been found at the end, it is the derivative on this step's own side instead.
     */
    double[] endDerivative();

    /** Finds any jump in the equations at the step's end, at the price of one evaluation. */
    void findJump();

    /** As {@link #findJump()}, but it may miss a jump that moves the cubic by less than its own error, and is cheaper. */
    void screenForJump();

    ODEStateAndDerivative start();

    ODEStateAndDerivative end();

    /** Costs no evaluation. */
    ODEStateInterpolator cubic();

    /**
     * As accurate as the step. It costs evaluations, of which the last is at the step's end again.
     *
     * @param exactEnd whether to find any jump at the end even where the cubic is accurate enough
     */
    ODEStateInterpolator refined(boolean exactEnd);
}
