package io.github.eesrk.integrator.internal.run;

import io.github.eesrk.integrator.internal.events.TakenStep;
import io.github.eesrk.stepping.internal.control.Attempts;
import org.hipparchus.ode.ODEState;

/**
 * Takes steps in one kind of number, and shows them as doubles. Arrays hold the complete state, in a field its real
 * parts, and are lent: only read them.
 */
public interface Stepper extends TakenStep, Attempts {

    /** Says that the steps pause at the given time. One that ends there opens no other, and sees only its own side. */
    default void pauseAt(double time) {}

    /** Makes the attempt's end the next step's start. */
    void moveOn();

    /** Makes the given state the next step's start, and evaluates the equations there. */
    void restartAt(ODEState state);
}
