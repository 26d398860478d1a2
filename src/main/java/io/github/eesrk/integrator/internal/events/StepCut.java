package io.github.eesrk.integrator.internal.events;

import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.ODEEventDetector;
import org.jspecify.annotations.Nullable;

/** An event after which the rest of its step does not count. */
public sealed interface StepCut {

    /** The state that the event met. */
    ODEStateAndDerivative before();

    /** Null where a step-end handler made the cut. */
    @Nullable
    ODEEventDetector cause();

    /** The run ends in the given state. */
    record Stop(ODEStateAndDerivative before, @Nullable ODEEventDetector cause) implements StepCut {}

    /**
     * The run goes on from the state after the event.
     *
     * @param crossed a time at which the root has been passed, which the event's own may not be
     */
    record Reset(ODEStateAndDerivative before, @Nullable ODEEventDetector cause, ODEState after, double crossed)
            implements StepCut {}
}
