package io.github.eesrk.integrator.internal.field;

import org.hipparchus.CalculusFieldElement;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.FieldODEStepEndHandler;
import org.hipparchus.ode.events.ODEStepEndHandler;

/**
 * A field's step-end handler as the run sees it.
 *
 * @param <T> the type of the field elements
 */
record StepEndAdapter<T extends CalculusFieldElement<T>>(FieldODEStepEndHandler<T> handler)
        implements ODEStepEndHandler {

    @Override
    public Action stepEndOccurred(ODEStateAndDerivative state, boolean forward) {
        return handler.stepEndOccurred(CarriedState.of(state), forward);
    }

    @Override
    public ODEState resetState(ODEStateAndDerivative state) {
        return new CarriedState(handler.resetState(CarriedState.of(state)));
    }
}
