package io.github.eesrk.stepping.internal.control;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.scheme.EesScheme;
import org.hipparchus.ode.nonstiff.StepsizeHelper;

/** An integrator's way of choosing steps, and the counts of its current or last run. */
public final class StepControl {

    /** The user's step function. It takes the primary state, and may spoil it. */
    @FunctionalInterface
    public interface StepRule {
        double stepAt(double t, double[] y);
    }

    @FunctionalInterface
    private interface Kind {
        AdaptiveSteps steps(Attempts run, double finalTime, StepsizeHelper settings, StepCounts counts);
    }

    private final Kind kind;
    private StepCounts counts = new StepCounts();

    private StepControl(Kind kind) {
        this.kind = kind;
    }

    /** The precision is the distance from 1 to the next number of the integrator's type. */
    public static StepControl toTolerance(EesScheme scheme, double precision) {
        ErrorEstimate estimate = new ErrorEstimate(scheme, precision);
        return new StepControl(
                (run, end, settings, counts) -> new ToleranceSteps(run, end, settings, estimate, counts));
    }

    public static StepControl following(StepRule function) {
        return new StepControl(
                (run, end, settings, counts) -> new FollowingSteps(run, end, settings, function, counts));
    }

    public static void check(double minStep, double maxStep, double absolute, double relative) {
        check(minStep, maxStep, new double[] {absolute}, new double[] {relative});
    }

    public static void check(double minStep, double maxStep, double[] absolute, double[] relative) {
        checkBounds(minStep, maxStep);
        Tolerances.check(absolute, relative);
    }

    /** As in Hipparchus, the signs of the two steps are ignored. */
    public static void checkBounds(double minStep, double maxStep) {
        if (!(Math.abs(minStep) <= Math.abs(maxStep)) || maxStep == 0 || Double.isInfinite(minStep)) {
            throw Checks.badArgument("the least step must be finite and at most the greatest, which cannot be zero,"
                    + " but they are " + minStep + " and " + maxStep);
        }
    }

    /** The steps of a run from the run's start. The settings must know the primary state's dimension. */
    public AdaptiveSteps steps(Attempts run, double finalTime, StepsizeHelper settings) {
        return kind.steps(run, finalTime, settings, counts);
    }

    public void resetCounts() {
        counts = new StepCounts();
    }

    public long accepted() {
        return counts.accepted;
    }

    public long rejected() {
        return counts.rejected;
    }

    public long rescalings() {
        return counts.rescalings;
    }
}
