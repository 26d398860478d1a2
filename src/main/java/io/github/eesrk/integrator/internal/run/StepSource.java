package io.github.eesrk.integrator.internal.run;

import org.hipparchus.ode.ODEState;

/** Decides where each step of a run ends: a grid, or a controller. */
public interface StepSource {

    boolean isFinished();

    /** Makes one or more attempts with the run's {@link Stepper}. The last is the step. */
    void advance();

    /** Follows a reset to a time inside the span. The stepper already starts from the new state. */
    void restartAt(ODEState state);
}
