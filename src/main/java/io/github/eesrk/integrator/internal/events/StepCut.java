package io.github.eesrk.integrator.internal.events;

import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;

/** An event after which the rest of its step does not count. */
public sealed interface StepCut {

    /** The run ends in the given state. */
    record Stop(ODEStateAndDerivative state) implements StepCut {}

    /** The run goes on from the given state. */
    record Reset(ODEState state) implements StepCut {}
}
