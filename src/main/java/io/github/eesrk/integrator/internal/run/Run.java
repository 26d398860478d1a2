package io.github.eesrk.integrator.internal.run;

import io.github.eesrk.integrator.internal.events.Callbacks;
import io.github.eesrk.integrator.internal.events.Schedule;
import io.github.eesrk.integrator.internal.events.StepCut;
import io.github.eesrk.integrator.internal.events.StepDispatcher;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.stepping.internal.CarriedEvent;
import io.github.eesrk.stepping.internal.RecordedSteps;
import io.github.eesrk.stepping.internal.StateChecks;
import io.github.eesrk.stepping.internal.TimeGrid;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.jspecify.annotations.Nullable;

/** The order of a run: step, look for events, deliver, reset, finish. */
public final class Run {

    private final Stepper stepper;
    private final StepSource source;
    private final TimeGrid span;
    private final StepDispatcher dispatcher;
    private final Schedule schedule;
    private final @Nullable Recorder recorder;

    private boolean interruptedBefore;

    public Run(Stepper stepper, StepSource source, TimeGrid span, Callbacks callbacks, @Nullable RecordedSteps record) {
        this.stepper = stepper;
        this.source = source;
        this.span = span;
        for (CarriedEvent event : callbacks.carried()) {
            event.init(stepper.start(), span.end());
        }
        this.dispatcher = new StepDispatcher(callbacks, span.end());
        this.schedule = new Schedule(callbacks.carried(), stepper.startTime(), span.end());
        this.recorder = record == null ? null : new Recorder(record, stepper, source, span);
    }

    /** Steps to the final time, or to an event that stops the run, and returns the state there. */
    public ODEStateAndDerivative complete() {
        if (schedule.nextStop() != span.end()) {
            source.resume(schedule.nextStop());
        }
        while (true) {
            if (recorder != null) {
                recorder.begin();
            }
            StepCut cut = stepToCut();
            boolean insideStep = cut != null;
            cut = insideStep ? cut : schedule.fire(stepper.start());
            if (cut == null) {
                return finish(stepper.start());
            }
            if (recorder != null) {
                recorder.cut(cut, insideStep);
            }
            if (!(cut instanceof StepCut.Reset reset)) {
                return finish(cut.before());
            }
            restart(reset);
        }
    }

    /** Returns null once the source has no more steps. */
    private @Nullable StepCut stepToCut() {
        while (!source.isFinished()) {
            heedInterrupt();
            try {
                source.advance();
                checkStep();
            } catch (MathRuntimeException failure) {
                return catchBlowUp(failure);
            }
            StepCut cut = deliver();
            if (cut != null) {
                return cut;
            }
            if (recorder != null) {
                recorder.wholeStep();
            }
            stepper.moveOn();
            source.skipClearSteps(dispatcher);
        }
        return null;
    }

    private void checkStep() {
        StateChecks.finiteState(stepper.endState(), stepper.endTime());
        // Before any handler, which may read what the equations left behind, or was added by them.
        stepper.endDerivative();
    }

    private @Nullable StepCut deliver() {
        StepCut cut = dispatcher.deliver(stepper);
        if (cut == null) {
            dispatcher.stepEnded(stepper.endTime(), stepper.endState());
        } else {
            dispatcher.stepEnded(cut.before().getTime(), cut.before().getCompleteState());
        }
        return cut;
    }

    /** Returns the event that comes before a step's failure, or else throws that. */
    private StepCut catchBlowUp(MathRuntimeException failure) {
        BlowUp pieces = BlowUp.after(failure, stepper, schedule.nextStop());
        while (pieces != null && dispatcher.hasOrdinaryDetectors() && pieces.advance()) {
            StepCut cut = deliver();
            if (cut != null && recorder != null) {
                throw Checks.failedRun(
                        "an event catches a blow-up",
                        cut.before().getTime(),
                        "such a step cannot be recorded, rewound or differentiated, so take shorter steps or let"
                                + " the event act at a lower threshold");
            }
            if (cut != null) {
                return cut;
            }
            stepper.moveOn();
        }
        throw failure;
    }

    /** Step handlers get one step to notice an interrupt first: Orekit's parallel propagation ends its runs so. */
    private void heedInterrupt() {
        boolean interrupted = Thread.currentThread().isInterrupted();
        if (interrupted && (interruptedBefore || !dispatcher.hasStepHandlers())) {
            throw Checks.interrupted(stepper.startTime());
        }
        interruptedBefore = interrupted;
    }

    private void restart(StepCut.Reset reset) {
        ODEState state = reset.after();
        span.checkReset(state.getTime());
        stepper.restartAt(state);
        if (state.getTime() != reset.before().getTime()) {
            schedule.moveTo(state.getTime());
        } else if (jumpsJustAhead(reset)) {
            double stop = schedule.nextStop();
            double crossed = span.isForward() ? Math.min(reset.crossed(), stop) : Math.max(reset.crossed(), stop);
            // A step of its own crosses the gap, so that every stage of the next lies beyond the jump.
            stepper.attempt(crossed - state.getTime(), crossed);
            stepper.moveOn();
        }
        source.resume(schedule.nextStop());
        dispatcher.reset(stepper.start());
    }

    /**
     * An event falls short of its root by up to its solver's accuracy. Returns whether the equations jump in that gap,
     * and so change far more across it than across the same time beyond it. Carried events are replayed from their
     * times alone, and so never look ahead.
     */
    private boolean jumpsJustAhead(StepCut.Reset reset) {
        double time = stepper.startTime();
        double gap = reset.crossed() - time;
        if (Math.abs(gap) <= Math.abs(span.inset(time)) / 2 || reset.cause() instanceof CarriedEvent) {
            return false;
        }
        double[] here = stepper.startDerivative();
        double[] across = stepper.derivativeAt(span.after(time + gap), stepper.startState())
                .clone();
        if (Arrays.equals(here, across)) {
            return false;
        }
        double[] beyond = stepper.derivativeAt(span.after(time + 2 * gap), stepper.startState());
        return IntStream.range(0, here.length)
                .anyMatch(j -> Math.abs(across[j] - here[j]) > 4 * Math.abs(beyond[j] - across[j]));
    }

    private ODEStateAndDerivative finish(ODEStateAndDerivative finalState) {
        if (recorder != null) {
            recorder.finish(finalState);
        }
        dispatcher.finish(finalState);
        return finalState;
    }
}
