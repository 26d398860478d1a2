package io.github.eesrk.adjoint.internal.sweeps;

import java.util.List;

/** A run's gradient as it was at some moment, so that a rejected attempt can be undone. */
final class Savepoint {

    private final List<double[]> live;
    private final List<double[]> saved;

    Savepoint(AdjointRun run) {
        this.live = run.tallies();
        this.saved = live.stream().map(double[]::clone).toList();
    }

    void save() {
        copy(live, saved);
    }

    void restore() {
        copy(saved, live);
    }

    /** Adds a multiple of how far each parameter's gradient has moved since. */
    void addParameterChanges(double factor, double[] sums) {
        for (int k = 0; k < sums.length; k++) {
            sums[k] += factor * Math.abs(live.get(0)[k] - saved.get(0)[k]);
        }
    }

    private static void copy(List<double[]> from, List<double[]> to) {
        for (int i = 0; i < from.size(); i++) {
            System.arraycopy(from.get(i), 0, to.get(i), 0, from.get(i).length);
        }
    }
}
