package io.github.eesrk.model.text.internal.meaning;

import io.github.eesrk.model.Quantities;

/** A compiled "global" line. */
public final class Event {

    /** 1 for a condition that rises through zero as the run goes on, -1 for one that falls, and 0 for either. */
    final int sign;

    final Quantities condition;

    /** Whether it only sets the initial state, as "global 0 t" does. */
    final boolean onlyAtStart;

    private final int[] targets;

    /** The new value of each target, and then a number that is positive if the run is to stop. */
    private final Quantities results;

    Event(int sign, Quantities condition, int[] targets, Quantities results, boolean onlyAtStart) {
        this.sign = sign;
        this.condition = condition;
        this.targets = targets;
        this.results = results;
        this.onlyAtStart = onlyAtStart;
    }

    /** Only an event without a direction can happen at the start. */
    void applyAtStart(double t, double[] y, double[] parameters) {
        if (sign == 0 && condition.value(t, y, parameters) == 0) {
            apply(t, y, parameters);
        }
    }

    /** Changes the state in place, and returns whether the run is to stop. */
    boolean apply(double t, double[] y, double[] parameters) {
        double[] values = results.values(t, y, parameters);
        for (int i = 0; i < targets.length; i++) {
            y[targets[i]] = values[i];
        }
        return values[targets.length] > 0;
    }
}
