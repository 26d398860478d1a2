package org.hipparchus.ode.nonstiff;

import org.hipparchus.ode.AbstractIntegrator;
import org.hipparchus.ode.ExpandableODE;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;

/** Hands each run, with all that is attached, to an EES integrator. */
public abstract class StandIn extends AbstractIntegrator {

    StandIn() {
        super("EES");
    }

    abstract ODEIntegrator create();

    @Override
    public ODEStateAndDerivative integrate(ExpandableODE equations, ODEState start, double end) {
        ODEIntegrator ees = create();
        ees.clearStepHandlers();
        ees.clearEventDetectors();
        ees.clearStepEndHandlers();
        getStepHandlers().forEach(ees::addStepHandler);
        getEventDetectors().forEach(ees::addEventDetector);
        getStepEndHandlers().forEach(ees::addStepEndHandler);
        return ees.integrate(equations, start, end);
    }
}
