package io.github.eesrk.integrator.internal.events;

import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.hipparchus.ode.sampling.ODEStepHandler;

/** A step handler that must know whether an event comes next, which a part that ends with the step does not show. */
public interface EventAwareStepHandler extends ODEStepHandler {

    /** Called in place of {@link #handleStep} for the part of a step that leads to an event. */
    void handleStepBeforeEvent(ODEStateInterpolator part);
}
