package io.github.eesrk.integrator.internal.field;

import org.hipparchus.CalculusFieldElement;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.sampling.FieldODEStepHandler;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.hipparchus.ode.sampling.ODEStepHandler;

/**
 * A field's step handler as the run sees it.
 *
 * @param <T> the type of the field elements
 */
record StepHandlerAdapter<T extends CalculusFieldElement<T>>(FieldODEStepHandler<T> handler) implements ODEStepHandler {

    @Override
    public void updateOnStep(ODEStateInterpolator step) {
        handler.updateOnStep(CarriedStep.of(step));
    }

    @Override
    public void handleStep(ODEStateInterpolator part) {
        handler.handleStep(CarriedStep.of(part));
    }

    @Override
    public void finish(ODEStateAndDerivative finalState) {
        handler.finish(CarriedState.of(finalState));
    }
}
