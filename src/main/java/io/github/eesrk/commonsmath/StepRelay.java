package io.github.eesrk.commonsmath;

import io.github.eesrk.commonsmath.internal.EesStepInterpolator;
import io.github.eesrk.integrator.internal.events.EventAwareStepHandler;
import java.util.Collection;
import org.apache.commons.math3.ode.EquationsMapper;
import org.apache.commons.math3.ode.ExpandableStatefulODE;
import org.apache.commons.math3.ode.sampling.StepHandler;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.jspecify.annotations.Nullable;

/**
 * Passes one run's steps to Commons Math's handlers. Hipparchus reports the part of a step before an event and then
 * the event; Commons Math reports the event first, so that the part can be marked as the last. Such a part is held
 * here until its event has been handled.
 */
final class StepRelay implements EventAwareStepHandler {

    private final Collection<StepHandler> handlers;
    private final EquationsMapper primary;
    private final EquationsMapper[] secondaries;
    private final double finalTime;

    private @Nullable ODEStateInterpolator held;
    private boolean finished;

    StepRelay(Collection<StepHandler> handlers, ExpandableStatefulODE equations, double finalTime) {
        this.handlers = handlers;
        this.primary = equations.getPrimaryMapper();
        this.secondaries = equations.getSecondaryMappers();
        this.finalTime = finalTime;
    }

    @Override
    public void handleStep(ODEStateInterpolator part) {
        deliver(part, false);
    }

    @Override
    public void handleStepBeforeEvent(ODEStateInterpolator part) {
        held = part;
    }

    /** Delivers the part of the step that led to an event. */
    void eventHandled(boolean stopping) {
        ODEStateInterpolator part = held;
        held = null;
        if (part != null) {
            deliver(part, stopping);
        }
    }

    private void deliver(ODEStateInterpolator part, boolean stopping) {
        double end = part.getCurrentState().getTime();
        boolean last = stopping || end == finalTime;
        if (finished || (!last && end == part.getPreviousState().getTime())) {
            return;
        }
        finished = last;
        for (StepHandler handler : handlers) {
            handler.handleStep(new EesStepInterpolator(part, primary, secondaries), last);
        }
    }
}
