package io.github.eesrk.integrator;

import io.github.eesrk.stepping.internal.Cut;
import io.github.eesrk.stepping.internal.RecordedSteps;

/**
 * The steps that one run took, along which {@code Reversal.along} rewinds it. An integrator's {@code recordSteps()}
 * makes one, and its next run fills it.
 *
 * <p>It takes 8 bytes for each adaptive step, nothing for a fixed step, and a state for each event that stopped or
 * reset the run. Its methods throw {@code MathIllegalStateException} until the run has finished. After that it never
 * changes, and threads may share it.
 */
public final class StepRecord implements RecordedSteps.Source {

    private final RecordedSteps steps;

    StepRecord(RecordedSteps steps) {
        this.steps = steps;
    }

    /** {@return the number of steps, with those that an event cut short} */
    public long steps() {
        return recordedSteps().stepsTaken();
    }

    /** {@return the times of the events that stopped or reset the run, in its order} */
    public double[] eventTimes() {
        return recordedSteps().cuts().stream().mapToDouble(Cut::time).toArray();
    }

    /**
     * Serves this library's reversal and gradients, and is not offered to users.
     *
     * @hidden
     */
    @Override
    @SuppressWarnings("InvalidBlockTag") // Javadoc takes this tag on a method.
    public RecordedSteps recordedSteps() {
        steps.checkFilled();
        return steps;
    }
}
