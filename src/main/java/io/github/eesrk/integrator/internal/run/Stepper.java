package io.github.eesrk.integrator.internal.run;

import io.github.eesrk.integrator.internal.events.TakenStep;
import io.github.eesrk.stepping.internal.control.StepTrial;
import org.hipparchus.ode.ODEState;

/**
 * Takes steps in one kind of number, and shows them as doubles. Arrays hold the complete state, in a field its real
 * parts, and are lent: only read them.
 */
public interface Stepper extends TakenStep {

    double startTime();

    double[] startState();

    double[] startSlope();

    /** Takes the stages of a step from the start, in place of any earlier attempt. Its result may not be finite. */
    void attempt(double size, double end);

    /** The register d as the attempt's last stage left it. */
    double[] register();

    /** Evaluates the equations anywhere, which disturbs no attempt. The result is lent until the next evaluation. */
    double[] slopeAt(double t, double[] y);

    /** Evaluates the equations at the attempt's end again, since handlers may read what their last call left behind. */
    void evaluateAtEnd();

    /** Says that the steps pause at the given time. One that ends there opens no other, and sees only its own side. */
    default void pauseAt(double time) {}

    /** The attempt with the derivatives that its numbers carry. Where they carry none, that is its real parts. */
    default StepTrial withAllParts(StepTrial realParts) {
        return realParts;
    }

    /** Makes the attempt's end the next step's start. */
    void moveOn();

    /** Makes the given state the next step's start, and evaluates the equations there. */
    void restartAt(ODEState state);
}
