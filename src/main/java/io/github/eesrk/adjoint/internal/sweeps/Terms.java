package io.github.eesrk.adjoint.internal.sweeps;

import io.github.eesrk.internal.Checks;

/** A loss as the sweeps see it. Immutable. */
public final class Terms {

    /** Returns a term's value and writes its gradient. */
    @FunctionalInterface
    public interface Term {
        double evaluate(int index, double t, double[] y, double[] gradient);
    }

    private final double[] times;
    private final Term term;

    public Terms(double[] times, Term term) {
        this.times = times;
        this.term = term;
    }

    int size() {
        return times.length;
    }

    double time(int index) {
        return times[index];
    }

    Term term() {
        return term;
    }

    /** The time at which a run from the given start ends. */
    double farthestFrom(double start) {
        double earliest = start;
        double latest = start;
        for (double time : times) {
            earliest = Math.min(earliest, time);
            latest = Math.max(latest, time);
        }
        if (earliest < start && start < latest) {
            throw Checks.badArgument("the loss times " + earliest + " and " + latest
                    + " lie on both sides of the initial time " + start + "; take one gradient for each side and add");
        }
        return earliest < start ? earliest : latest;
    }
}
