package io.github.eesrk.stepping.internal;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An event that stopped or reset a run.
 *
 * @param step the whole step in which it lay; for an event between two steps, one of size 0
 * @param before the state that the event met, kept only with a jump
 * @param jump what the event did, if the equations carry it
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and its array is only read.
public record Cut(
        StepSample step,
        double time,
        boolean stops,
        double @Nullable [] before,
        @Nullable Jump jump) {

    /** A dose that a condition such as t - 12 gives is located to within this fraction of the time that has passed. */
    private static final double SAME_INSTANT = 1e-11;

    /** The last time that is still the instant of an event, and so sees the state before it. */
    public static double endOfInstant(double initialTime, double time) {
        double elapsed = time - initialTime;
        return time + SAME_INSTANT * elapsed + 4 * Math.signum(elapsed) * Math.ulp(time);
    }

    /** The state after an event that the equations carry. */
    public double[] after() {
        return Objects.requireNonNull(jump).after(time, Objects.requireNonNull(before));
    }

    /** See {@link Jump#pullBack}. */
    public void pullBack(double[] stateGradient, double timeGradient, double[] parameterSum) {
        Objects.requireNonNull(jump)
                .pullBack(time, Objects.requireNonNull(before), stateGradient, timeGradient, parameterSum);
    }
}
