package io.github.eesrk.stepping.internal;

import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathIllegalStateException;

/** Counts evaluations of the equations. Hipparchus's counter is an int that throws at 2^31 even with no limit. */
public final class EvaluationCounter {

    private long count;
    private long limit = Long.MAX_VALUE;

    /** A negative limit means none, and so does the largest int, which is how Hipparchus reports none. */
    public void setLimit(int limit) {
        this.limit = limit < 0 || limit == Integer.MAX_VALUE ? Long.MAX_VALUE : limit;
    }

    public void reset() {
        count = 0;
    }

    public void increment() {
        if (count >= limit) {
            throw new MathIllegalStateException(LocalizedCoreFormats.MAX_COUNT_EXCEEDED, (int) limit);
        }
        count++;
    }

    public boolean allows(int evaluations) {
        return evaluations <= limit - count;
    }

    /** Counts evaluations that the limit {@link #allows}. */
    public void add(int evaluations) {
        count += evaluations;
    }

    /** Counts several evaluations at once, unless the limit falls among them. */
    boolean tryAdd(int evaluations) {
        boolean allowed = allows(evaluations);
        count += allowed ? evaluations : 0;
        return allowed;
    }

    public long count() {
        return count;
    }

    public int saturatedCount() {
        return (int) Math.min(count, Integer.MAX_VALUE);
    }
}
