package io.github.eesrk.integrator.internal.run;

import io.github.eesrk.stepping.internal.control.AdaptiveSteps;
import io.github.eesrk.stepping.internal.control.Attempts;
import io.github.eesrk.stepping.internal.control.StepControl;
import io.github.eesrk.stepping.internal.control.StepTrial;
import org.hipparchus.ode.nonstiff.StepsizeHelper;

/** Joins a step control to a run: the run takes its steps, and it makes its attempts with the run's stepper. */
public final class ControlledSteps implements StepSource, Attempts {

    private final Stepper stepper;
    private final AdaptiveSteps steps;

    public ControlledSteps(Stepper stepper, StepControl control, double finalTime, StepsizeHelper settings) {
        this.stepper = stepper;
        this.steps = control.steps(this, finalTime, settings);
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

    @Override
    public double startTime() {
        return stepper.startTime();
    }

    @Override
    public double[] startState() {
        return stepper.startState();
    }

    @Override
    public double[] startDerivative() {
        return stepper.startSlope();
    }

    @Override
    public void attempt(double size, double end) {
        stepper.attempt(size, end);
    }

    @Override
    public double[] endState() {
        return stepper.endState();
    }

    @Override
    public double[] endDerivative() {
        return stepper.endSlope();
    }

    @Override
    public double[] register() {
        return stepper.register();
    }

    @Override
    public double[] derivativeAt(double t, double[] y) {
        return stepper.slopeAt(t, y);
    }

    @Override
    public void evaluateAtEnd() {
        stepper.evaluateAtEnd();
    }

    @Override
    public StepTrial withAllParts() {
        return stepper.withAllParts(this);
    }
}
