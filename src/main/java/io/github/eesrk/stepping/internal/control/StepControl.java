package io.github.eesrk.stepping.internal.control;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.scheme.EesScheme;
import java.util.Arrays;
import java.util.Objects;
import org.hipparchus.ode.nonstiff.StepsizeHelper;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/** An integrator's way of choosing steps, the counts of its current or last call, and what the next call may continue. */
public final class StepControl {

    /** The user's step function. It takes the primary state, and may spoil it. */
    @FunctionalInterface
    public interface StepRule {
        double stepAt(double t, double[] y);
    }

    /** Where a call ended. The arrays hold the complete state, in a field its real parts. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or printed.
    private record Ending(double time, double[] state, double[] derivative) {}

    /**
     * A larger relative change in the derivative between two calls means other equations, with a time scale of their
     * own. A smaller one may be the error of the dense output on which an event stopped the call.
     */
    private static final double OTHER_EQUATIONS = 1e-3;

    // One of the two is set.
    private final @Nullable ErrorEstimate estimate;
    private final @Nullable StepRule function;

    private ModeChoice.Rule rule = ModeChoice.Rule.AUTOMATIC;
    private boolean realPartsOnly;
    private StepCounts counts = new StepCounts();
    private @Nullable AdaptiveSteps steps;
    private @Nullable Ending ending;

    private StepControl(@Nullable ErrorEstimate estimate, @Nullable StepRule function) {
        this.estimate = estimate;
        this.function = function;
    }

    /** The precision is the distance from 1 to the next number of the integrator's type. */
    public static StepControl toTolerance(EesScheme scheme, double precision) {
        return new StepControl(new ErrorEstimate(scheme, precision), null);
    }

    public static StepControl following(StepRule function) {
        return new StepControl(null, function);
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

    public void setRule(ModeChoice.Rule rule) {
        if (function != null && rule == ModeChoice.Rule.ORDINARY) {
            throw Checks.badArgument("ordinary control needs a tolerance, but this integrator follows a step function");
        }
        this.rule = rule;
        startAfresh();
    }

    public void setRealPartsOnly(boolean realPartsOnly) {
        this.realPartsOnly = realPartsOnly;
        startAfresh();
    }

    /** Keeps the next call from continuing the current or last one. */
    public void startAfresh() {
        steps = null;
    }

    /** The steps of a call from its start. The settings must know the primary state's dimension. */
    public AdaptiveSteps steps(Attempts run, double finalTime, StepsizeHelper settings) {
        Ending last = ending;
        AdaptiveSteps next = steps;
        ending = null;
        if (last != null
                && next != null
                && last.time == run.startTime()
                && next.direction * (finalTime - last.time) >= 0
                && Arrays.equals(last.state, run.startState())) {
            next.continueIn(run, finalTime, counts);
            double change = MathArrays.distance(last.derivative, run.startDerivative());
            if (!(change <= OTHER_EQUATIONS * MathArrays.safeNorm(last.derivative))) {
                next.restart(finalTime);
            }
        } else if (estimate != null) {
            next = new ToleranceSteps(run, finalTime, settings, counts, estimate, rule, realPartsOnly);
        } else {
            next = new FollowingSteps(run, finalTime, settings, Objects.requireNonNull(function), counts);
        }
        steps = next;
        return next;
    }

    /**
     * Notes where a call ended. One that ended at its initial time leaves nothing to continue, so runs that all start
     * at one time, as the members of an ensemble do, are independent.
     */
    public void endCall(double time, double[] state, double[] derivative) {
        boolean moved = steps != null && time != steps.initialTime;
        ending = moved ? new Ending(time, state, derivative) : null;
    }

    /** Whether the last step was chosen reversibly or, before any, whether the first will be. */
    public boolean isReversible() {
        return steps == null ? function != null || rule == ModeChoice.Rule.REVERSIBLE : steps.isReversible();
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
