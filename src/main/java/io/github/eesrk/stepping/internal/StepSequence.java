package io.github.eesrk.stepping.internal;

import org.jspecify.annotations.Nullable;

/**
 * The steps of a run, in any order of access: a {@link TimeGrid}, or the {@link RecordedSteps} that a run wrote. Step n
 * runs from {@code time(n)} to {@code time(n + 1)}, and advances the state by {@code size(n)}.
 */
public interface StepSequence {

    long steps();

    /** The time after n steps. */
    double time(long n);

    /** The signed size of step n, up to the event if one cut it. */
    double size(long n);

    /** The event that ended step n, if one did. */
    default @Nullable Cut cut(long n) {
        return null;
    }
}
