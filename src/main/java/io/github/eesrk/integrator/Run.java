package io.github.eesrk.integrator;

import org.hipparchus.ode.ODEStateAndDerivative;
import org.jspecify.annotations.Nullable;

/** One call of {@link EesIntegrator#integrate}, from just after its start-up. */
interface Run {

    /** Steps to the final time, or to an event that stops the run, and returns the state there. */
    ODEStateAndDerivative complete();

    @Nullable
    ODEStateAndDerivative stepStart();

    double stepSize();
}
