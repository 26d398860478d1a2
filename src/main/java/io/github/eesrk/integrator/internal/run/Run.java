package io.github.eesrk.integrator.internal.run;

import io.github.eesrk.integrator.internal.events.Callbacks;
import io.github.eesrk.integrator.internal.events.StepCut;
import io.github.eesrk.integrator.internal.events.StepDispatcher;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.stepping.internal.StateChecks;
import io.github.eesrk.stepping.internal.TimeGrid;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;

/** The order of a run: step, look for events, deliver, reset, finish. */
public final class Run {

    private final Stepper stepper;
    private final StepSource source;
    private final TimeGrid span;
    private final StepDispatcher dispatcher;

    private boolean interruptedBefore;

    public Run(Stepper stepper, StepSource source, TimeGrid span, Callbacks callbacks) {
        this.stepper = stepper;
        this.source = source;
        this.span = span;
        this.dispatcher = new StepDispatcher(callbacks, span.end());
    }

    /** Steps to the final time, or to an event that stops the run, and returns the state there. */
    public ODEStateAndDerivative complete() {
        while (!source.isFinished()) {
            heedInterrupt();
            source.advance();
            StateChecks.finiteState(stepper.endState(), stepper.endTime());
            // Before any handler, which may read what the equations left behind, or was added by them.
            stepper.endSlope();
            StepCut cut = dispatcher.deliver(stepper);
            if (cut == null) {
                stepper.moveOn();
            } else if (cut instanceof StepCut.Reset reset) {
                restartAt(reset.state());
            } else {
                return finish(((StepCut.Stop) cut).state());
            }
        }
        return finish(stepper.start());
    }

    /** Step handlers get one step to notice an interrupt first: Orekit's parallel propagation ends its runs so. */
    private void heedInterrupt() {
        boolean interrupted = Thread.currentThread().isInterrupted();
        if (interrupted && (interruptedBefore || !dispatcher.hasStepHandlers())) {
            throw Checks.interrupted(stepper.startTime());
        }
        interruptedBefore = interrupted;
    }

    private void restartAt(ODEState state) {
        span.checkReset(state.getTime());
        stepper.restartAt(state);
        source.restartAt(state);
        dispatcher.reset(stepper.start());
    }

    private ODEStateAndDerivative finish(ODEStateAndDerivative finalState) {
        dispatcher.finish(finalState);
        return finalState;
    }
}
