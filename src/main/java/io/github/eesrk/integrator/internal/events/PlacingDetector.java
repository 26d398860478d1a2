package io.github.eesrk.integrator.internal.events;

import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.sampling.ODEStateInterpolator;

/** A detector whose events have more to their time than the double that the search finds: derivatives, or digits. */
public interface PlacingDetector extends ODEEventDetector {

    /** The state of the event found at the given time, in what remains of a step. */
    ODEStateAndDerivative eventState(ODEStateInterpolator rest, double time);

    /** The state at the given time, just past the event last placed. */
    ODEStateAndDerivative stopState(ODEStateInterpolator rest, double time);

    /** The user's detector, for which this one stands. */
    Object original();
}
