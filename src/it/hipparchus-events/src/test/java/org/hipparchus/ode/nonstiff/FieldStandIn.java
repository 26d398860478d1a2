package org.hipparchus.ode.nonstiff;

import org.hipparchus.CalculusFieldElement;
import org.hipparchus.Field;
import org.hipparchus.ode.AbstractFieldIntegrator;
import org.hipparchus.ode.FieldExpandableODE;
import org.hipparchus.ode.FieldODEIntegrator;
import org.hipparchus.ode.FieldODEState;
import org.hipparchus.ode.FieldODEStateAndDerivative;

/** Hands each run, with all that is attached, to an EES integrator. */
public abstract class FieldStandIn<T extends CalculusFieldElement<T>> extends AbstractFieldIntegrator<T> {

    FieldStandIn(Field<T> field) {
        super(field, "EES");
    }

    abstract FieldODEIntegrator<T> create();

    @Override
    public FieldODEStateAndDerivative<T> integrate(FieldExpandableODE<T> equations, FieldODEState<T> start, T end) {
        FieldODEIntegrator<T> ees = create();
        ees.clearStepHandlers();
        ees.clearEventDetectors();
        ees.clearStepEndHandlers();
        getStepHandlers().forEach(ees::addStepHandler);
        getEventDetectors().forEach(ees::addEventDetector);
        getStepEndHandlers().forEach(ees::addStepEndHandler);
        return ees.integrate(equations, start, end);
    }
}
