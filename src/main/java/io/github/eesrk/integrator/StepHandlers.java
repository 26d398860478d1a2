package io.github.eesrk.integrator;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.hipparchus.ode.sampling.ODEStepHandler;

/**
 * The user's step handlers, as the single handler that Hipparchus sees. It passes on {@code init} and
 * {@code handleStep}. The run makes the other two calls itself, so that each comes exactly once whether or not
 * Hipparchus sees the step, and even when a reset falls on the final time.
 */
final class StepHandlers implements ODEStepHandler {

    private final List<ODEStepHandler> handlers = new ArrayList<>();

    List<ODEStepHandler> list() {
        return handlers;
    }

    boolean isEmpty() {
        return handlers.isEmpty();
    }

    @Override
    public void init(ODEStateAndDerivative initialState, double finalTime) {
        handlers.forEach(handler -> handler.init(initialState, finalTime));
    }

    void announce(ODEStateInterpolator step) {
        for (int i = 0; i < handlers.size(); i++) {
            handlers.get(i).updateOnStep(step);
        }
    }

    @Override
    public void handleStep(ODEStateInterpolator step) {
        for (int i = 0; i < handlers.size(); i++) {
            handlers.get(i).handleStep(step);
        }
    }

    void finishRun(ODEStateAndDerivative finalState) {
        handlers.forEach(handler -> handler.finish(finalState));
    }
}
