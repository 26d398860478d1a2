package io.github.eesrk.integrator.internal.events;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.hipparchus.ode.sampling.ODEStepHandler;

/** The step handlers as they stood at one moment, so that a handler may add or clear others. */
final class StepHandlers {

    /** Hipparchus has had the method since 4.0.3, and Orekit 13.1 brings 4.0.2. */
    private static final boolean HAS_UPDATE_ON_STEP = Arrays.stream(ODEStepHandler.class.getMethods())
            .anyMatch(method -> method.getName().equals("updateOnStep"));

    private final ODEStepHandler[] handlers;

    StepHandlers(List<? extends ODEStepHandler> handlers) {
        this.handlers = handlers.toArray(ODEStepHandler[]::new);
    }

    boolean isEmpty() {
        return handlers.length == 0;
    }

    /** Shows a whole step before events cut it. */
    void announce(ODEStateInterpolator step) {
        if (HAS_UPDATE_ON_STEP) {
            for (ODEStepHandler handler : handlers) {
                handler.updateOnStep(step);
            }
        }
    }

    void handle(ODEStateInterpolator part) {
        for (ODEStepHandler handler : handlers) {
            handler.handleStep(part);
        }
    }

    void handleBeforeEvent(ODEStateInterpolator part) {
        for (ODEStepHandler handler : handlers) {
            if (handler instanceof EventAwareStepHandler aware) {
                aware.handleStepBeforeEvent(part);
            } else {
                handler.handleStep(part);
            }
        }
    }

    void finish(ODEStateAndDerivative finalState) {
        for (ODEStepHandler handler : handlers) {
            handler.finish(finalState);
        }
    }
}
