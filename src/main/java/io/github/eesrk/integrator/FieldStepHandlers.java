package io.github.eesrk.integrator;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.ode.FieldODEStateAndDerivative;
import org.hipparchus.ode.sampling.FieldODEStateInterpolator;
import org.hipparchus.ode.sampling.FieldODEStepHandler;

/**
 * {@link StepHandlers} over a field.
 *
 * @param <T> the type of the field elements
 */
final class FieldStepHandlers<T extends CalculusFieldElement<T>> implements FieldODEStepHandler<T> {

    private final List<FieldODEStepHandler<T>> handlers = new ArrayList<>();

    List<FieldODEStepHandler<T>> list() {
        return handlers;
    }

    boolean isEmpty() {
        return handlers.isEmpty();
    }

    @Override
    public void init(FieldODEStateAndDerivative<T> initialState, T finalTime) {
        handlers.forEach(handler -> handler.init(initialState, finalTime));
    }

    void announce(FieldODEStateInterpolator<T> step) {
        for (int i = 0; i < handlers.size(); i++) {
            handlers.get(i).updateOnStep(step);
        }
    }

    @Override
    public void handleStep(FieldODEStateInterpolator<T> step) {
        for (int i = 0; i < handlers.size(); i++) {
            handlers.get(i).handleStep(step);
        }
    }

    void finishRun(FieldODEStateAndDerivative<T> finalState) {
        handlers.forEach(handler -> handler.finish(finalState));
    }
}
