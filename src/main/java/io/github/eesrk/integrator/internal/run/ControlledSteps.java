package io.github.eesrk.integrator.internal.run;

import io.github.eesrk.stepping.internal.control.AdaptiveSteps;
import io.github.eesrk.stepping.internal.control.StepControl;
import org.hipparchus.ode.nonstiff.StepsizeHelper;

/** Joins a step control to a run: the run takes its steps, and it makes its attempts with the run's stepper. */
public final class ControlledSteps implements StepSource {

    private final Stepper stepper;
    private final AdaptiveSteps steps;

    public ControlledSteps(Stepper stepper, StepControl control, double finalTime, StepsizeHelper settings) {
        this.stepper = stepper;
        this.steps = control.steps(stepper, finalTime, settings);
    }

    @Override
    public boolean isFinished() {
        return steps.isFinished();
    }

    @Override
    public void advance() {
        steps.advance();
    }

    @Override
    public void resume(double until) {
        stepper.pauseAt(until);
        steps.restart(until);
    }
}
