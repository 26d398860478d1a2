package io.github.eesrk.stepping.internal.control;

import io.github.eesrk.internal.Checks;
import org.hipparchus.ode.nonstiff.StepsizeHelper;

/** What both kinds of adaptive steps share: the span, the bounds on a step, and where a step of some size ends. */
public abstract class AdaptiveSteps {

    /** A step that would stop closer to the final time than this share of itself is not left a sliver to follow it. */
    private static final double SLIVER = 0.01;

    final Attempts run;
    final StepCounts counts;
    final StepDensity density;
    final double initialTime;
    final double direction;
    final double minStep;
    final double maxStep;

    /** Where the steps must end: the run's final time, or the time of its next scheduled event. */
    double finalTime;

    /** Whether the next step follows on from the one before, as it does not at the start or after a reset. */
    boolean continuing;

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

    /** Attempts steps until one is good, and returns the time at its end. */
    abstract double takeStep();

    /** Attempts a step of the given size, or less near the final time, and returns the time at its end. */
    final double attempt(double step) {
        double start = run.startTime();
        double left = Math.abs(finalTime - start);
        double end = left <= step ? finalTime : start + direction * (left < (1 + SLIVER) * step ? left / 2 : step);
        if (Double.isInfinite(end - start)) {
            throw Checks.failedRun("the time overflowed after " + start + ", and no event stopped the run");
        }
        // The size is the difference of two doubles, so that the state's clock and the time agree.
        run.attempt(end - start, end);
        return end;
    }

    final boolean spans(double time) {
        return direction * (time - initialTime) >= 0 && direction * (finalTime - time) >= 0;
    }

    /** The minimum, or the shortest step that the time's own precision resolves. */
    final double shortestAt(double time) {
        return Math.max(minStep, Math.max(4 * Math.ulp(time), Double.MIN_NORMAL));
    }
}
