package io.github.eesrk.ensemble;

import io.github.eesrk.ensemble.internal.threads.MemberCheck;
import io.github.eesrk.internal.Checks;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What fails a member or ends it early. A stored job names this record.
 *
 * @param invariant what must not drift, or null
 * @param bound how far it may
 * @param ending what ends a member, or null
 */
record Limits(
        @Nullable MemberQuantity invariant,
        double bound,
        @Nullable MemberCondition ending) implements Serializable {

    static final Limits NONE = new Limits(null, 0, null);

    /** Null if there is nothing to look out for. Components that an extension adds to the start are not shown. */
    @Nullable
    MemberCheck check(int member, double initialTime, double[] start) {
        if (invariant == null && ending == null) {
            return null;
        }
        double[] own = start.clone();
        double initial = invariant == null ? 0 : invariant.value(member, initialTime, own);
        if (!Double.isFinite(initial)) {
            throw Checks.badArgument("the invariant is " + initial + " at the start");
        }
        return (t, y) -> {
            if (invariant != null) {
                double drift = Math.abs(invariant.value(member, t, filled(own, y)) - initial);
                if (!(drift <= bound)) {
                    throw Checks.failedRun("the invariant has drifted by more than " + bound + " at time " + t);
                }
            }
            return ending != null && ending.holds(member, t, filled(own, y));
        };
    }

    private static double[] filled(double[] own, double[] y) {
        System.arraycopy(y, 0, own, 0, own.length);
        return own;
    }
}
