package io.github.eesrk.cli.system;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import org.jspecify.annotations.Nullable;

/**
 * Adds up |H - H(0)| over the states of one run. An energy can cost as much as a step, so full pages of states are
 * added up on another thread while the run goes on. They are taken in order, so the sums do not depend on timing.
 */
final class EnergyLedger {

    /** Long enough to be worth waking a thread for, and short enough to stay in the cache. */
    private static final int PAGE_LENGTH = 1 << 17;

    private final Tally tally;
    private final int dimension;
    private double[] page;
    private double[] spare;
    private int filled;
    private @Nullable ForkJoinTask<?> pending;

    EnergyLedger(Energy energy, double t, double[] y) {
        tally = new Tally(energy, energy.at(t, y), y.length);
        dimension = y.length;
        page = new double[Math.max(1, PAGE_LENGTH / (dimension + 1)) * (dimension + 1)];
        spare = new double[page.length];
    }

    void add(double t, double[] y) {
        page[filled] = t;
        for (int j = 0; j < dimension; j++) {
            page[filled + 1 + j] = y[j];
        }
        filled += dimension + 1;
        if (filled == page.length) {
            turnPage();
        }
    }

    double sum() {
        settle();
        return tally.sum;
    }

    double largest() {
        settle();
        return tally.largest;
    }

    private void turnPage() {
        awaitPending();
        double[] full = page;
        page = spare;
        spare = full;
        filled = 0;
        pending = ForkJoinPool.commonPool().submit(() -> tally.add(full, full.length));
    }

    private void settle() {
        awaitPending();
        tally.add(page, filled);
        filled = 0;
    }

    private void awaitPending() {
        if (pending != null) {
            pending.join();
            pending = null;
        }
    }

    private static final class Tally {

        private final Energy energy;
        private final double initialEnergy;
        private final int dimension;
        private double sum;
        private double largest;

        Tally(Energy energy, double initialEnergy, int dimension) {
            this.energy = energy;
            this.initialEnergy = initialEnergy;
            this.dimension = dimension;
        }

        /** Works on locals, since a field might share a cache line with one that the run is writing. */
        void add(double[] states, int length) {
            Energy measure = energy;
            double initial = initialEnergy;
            double[] y = new double[dimension];
            double pageSum = 0;
            double pageLargest = 0;
            for (int at = 0; at < length; at += y.length + 1) {
                System.arraycopy(states, at + 1, y, 0, y.length);
                double error = Math.abs(measure.at(states[at], y) - initial);
                pageSum += error;
                pageLargest = Math.max(pageLargest, error);
            }
            sum += pageSum;
            largest = Math.max(largest, pageLargest);
        }
    }
}
