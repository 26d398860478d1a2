package io.github.eesrk.integrator.internal.run;

import io.github.eesrk.integrator.internal.events.StepCut;
import io.github.eesrk.stepping.internal.CarriedEvent;
import io.github.eesrk.stepping.internal.Cut;
import io.github.eesrk.stepping.internal.Jump;
import io.github.eesrk.stepping.internal.RecordedSteps;
import io.github.eesrk.stepping.internal.StepSample;
import io.github.eesrk.stepping.internal.TimeGrid;
import org.hipparchus.ode.ODEState;

/** Writes what a run does into its record. */
final class Recorder {

    private final RecordedSteps record;
    private final Stepper stepper;
    private final StepSource source;
    private final double finalTime;

    Recorder(RecordedSteps record, Stepper stepper, StepSource source, TimeGrid span) {
        this.record = record;
        this.stepper = stepper;
        this.source = source;
        this.finalTime = span.end();
        record.open(span);
    }

    /** Follows the start and every reset. */
    void begin() {
        record.begin(stepper.startTime(), source.grid());
    }

    void wholeStep() {
        record.add(stepper.endTime());
        if (stepper.endTime() == finalTime) {
            record.keepLast(sample());
        }
    }

    /** The event lies inside the step just taken, or else it is scheduled, and comes before the next. */
    void cut(StepCut cut, boolean insideStep) {
        double[] y = stepper.startState();
        StepSample step = insideStep ? sample() : new StepSample(stepper.startTime(), 0, y, y);
        Jump jump = cut.cause() instanceof CarriedEvent event ? event.lastJump() : null;
        double[] before = jump == null ? null : insideStep ? cut.before().getCompleteState() : step.start();
        record.add(new Cut(step, cut.before().getTime(), cut instanceof StepCut.Stop, before, jump));
    }

    void finish(ODEState finalState) {
        record.finish(finalState);
    }

    private StepSample sample() {
        return new StepSample(stepper.startTime(), stepper.size(), stepper.startState(), stepper.endState());
    }
}
