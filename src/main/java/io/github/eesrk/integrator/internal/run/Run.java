package io.github.eesrk.integrator.internal.run;

import io.github.eesrk.integrator.internal.events.Audience;
import io.github.eesrk.integrator.internal.events.Break;
import io.github.eesrk.integrator.internal.events.Watchers;
import io.github.eesrk.stepping.internal.Checks;
import io.github.eesrk.stepping.internal.TimeGrid;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;

/** The order of a run: step, look for events, deliver, reset, finish. */
public final class Run {

    private final Stepper stepper;
    private final StepSource source;
    private final TimeGrid span;
    private final Audience audience;

    private boolean interruptedBefore;

    public Run(Stepper stepper, StepSource source, TimeGrid span, Watchers watchers) {
        this.stepper = stepper;
        this.source = source;
        this.span = span;
        this.audience = new Audience(watchers, span.end());
    }

    /** Steps to the final time, or to an event that stops the run, and returns the state there. */
    public ODEStateAndDerivative complete() {
        while (!source.isFinished()) {
            heedInterrupt();
            source.advance();
            Checks.finiteState(stepper.endState(), stepper.endTime());
            // Before any handler, which may read what the equations left behind, or was added by them.
            stepper.endSlope();
            Break cut = audience.deliver(stepper);
            if (cut == null) {
                stepper.moveOn();
            } else if (cut instanceof Break.Reset reset) {
                restartAt(reset.state());
            } else {
                return finish(((Break.Stop) cut).state());
            }
        }
        return finish(stepper.start());
    }

    /** Step handlers get one step to notice an interrupt first: Orekit's parallel propagation ends its runs so. */
    private void heedInterrupt() {
        boolean interrupted = Thread.currentThread().isInterrupted();
        if (interrupted && (interruptedBefore || !audience.hasStepHandlers())) {
            throw Checks.interrupted(stepper.startTime());
        }
        interruptedBefore = interrupted;
    }

    private void restartAt(ODEState state) {
        span.checkReset(state.getTime());
        stepper.restartAt(state);
        source.restartAt(state);
        audience.reset(stepper.start());
    }

    private ODEStateAndDerivative finish(ODEStateAndDerivative finalState) {
        audience.finish(finalState);
        return finalState;
    }
}
