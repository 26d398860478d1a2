package io.github.eesrk.stepping.internal.control;

import io.github.eesrk.internal.Checks;
import org.hipparchus.ode.nonstiff.StepsizeHelper;

/**
 * What both kinds of adaptive steps share: the span, the bounds on a step, and where a step of some size ends.
 *
 * <p>The steps can go on through many calls. The end of a call then only splits the step that was planned: the next
 * call takes the rest of it, so the control meets the same step ends as in one long call, and keeps its symmetry.
 */
public abstract class AdaptiveSteps {

    /** What is left of a step or of the span is not worth a step of its own below this fraction of a step. */
    private static final double SLIVER = 0.01;

    final StepDensity density;
    final double direction;
    final double minStep;
    final double maxStep;

    // These belong to the current call.
    Attempts run;
    StepCounts counts;
    double initialTime;

    /** Where the steps must end: the run's final time, or the time of its next scheduled event. */
    double finalTime;

    /** Whether the next step follows on from the one before, as it does not at the start or after a reset. */
    boolean continuing;

    /** The size that the control last chose. */
    double plannedStep;

    private double plannedEnd;
    private double reached;

    AdaptiveSteps(Attempts run, double finalTime, StepsizeHelper settings, StepCounts counts) {
        this.run = run;
        this.counts = counts;
        this.initialTime = run.startTime();
        this.finalTime = finalTime;
        this.direction = finalTime > initialTime ? 1 : -1;
        this.minStep = settings.getMinStep();
        this.maxStep = settings.getMaxStep();
        this.density = new StepDensity(minStep, maxStep);
        this.reached = initialTime;
    }

    public final boolean isFinished() {
        return reached == finalTime;
    }

    /** Makes one or more attempts. The last is the step. */
    public final void advance() {
        reached = takeStep();
        continuing = true;
        counts.accepted++;
    }

    /** Follows a reset, once the run starts from the new state, and aims the steps at the given time. */
    public final void restart(double until) {
        finalTime = until;
        reached = run.startTime();
        continuing = false;
    }

    /** Goes on in another call, which starts where the last one ended. */
    final void continueIn(Attempts call, double until, StepCounts countsOfCall) {
        run = call;
        counts = countsOfCall;
        initialTime = call.startTime();
        finalTime = until;
        reached = initialTime;
    }

    /** Whether the steps now vary reversibly. */
    abstract boolean isReversible();

    /** Attempts steps until one is good, and returns the time at its end. */
    abstract double takeStep();

    /** Attempts a step of the given size, or less near the final time, and returns the time at its end. */
    final double attempt(double step) {
        plannedStep = step;
        plannedEnd = run.startTime() + direction * step;
        return attemptRest();
    }

    /** Whether enough is left of the planned step to be a step. */
    final boolean shouldTakeRest() {
        double rest = rest();
        return continuing && rest > SLIVER * plannedStep && rest >= shortestAt(run.startTime());
    }

    /** Attempts what is left of the planned step, or less near the final time, and returns the time at its end. */
    final double attemptRest() {
        double start = run.startTime();
        double left = timeLeft();
        double end = plannedEnd;
        if (!(left - rest() >= SLIVER * plannedStep)) {
            end = left <= Math.max(plannedStep, rest()) ? finalTime : start + direction * left / 2;
        }
        if (Double.isInfinite(end - start)) {
            throw Checks.failedRun("the time overflowed after " + start + ", and no event stopped the run");
        }
        // The size is the difference of two doubles, so that the state's clock and the time agree.
        run.attempt(end - start, end);
        return end;
    }

    final double timeLeft() {
        return Math.abs(finalTime - run.startTime());
    }

    /** The nearest time in the call's span, outside which the user's functions are never called. */
    final double confine(double time) {
        return direction * Math.max(direction * initialTime, Math.min(direction * time, direction * finalTime));
    }

    /** The minimum, or the shortest step that the clock resolves. */
    final double shortestAt(double time) {
        return Math.max(minStep, ClockRounding.resolution(time));
    }

    private double rest() {
        return direction * (plannedEnd - run.startTime());
    }
}
