package io.github.eesrk.cli.system;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;

/**
 * Adds up |H - H(0)| over the states of one run. An energy can cost as much as a step, so full pages of states are
 * added up on another thread while the run goes on. They are taken in order, so the sums do not depend on timing.
 */
final class EnergyLedger {

    /** Long enough to be worth waking a thread for, and short enough to stay in the cache. */
    private static final int PAGE_LENGTH = 1 << 17;

    /** The other thread may fall this far behind, as it does while the JIT is at work, before the run waits for it. */
    private static final int MOST_PAGES = 16;

    private final Tally tally;
    private final int dimension;
    private final Deque<CompletableFuture<double[]>> handedOver = new ArrayDeque<>();
    private CompletableFuture<?> latest = CompletableFuture.completedFuture(null);
    private double[] page;
    private int filled;

    EnergyLedger(Energy energy, double t, double[] y) {
        tally = new Tally(energy, energy.at(t, y), y.length);
        dimension = y.length;
        page = new double[Math.max(1, PAGE_LENGTH / (dimension + 1)) * (dimension + 1)];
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
        double[] full = page;
        CompletableFuture<double[]> added = latest.thenApplyAsync(
                earlier -> {
                    tally.add(full, full.length);
                    return full;
                },
                ForkJoinPool.commonPool());
        latest = added;
        handedOver.add(added);
        page = handedOver.size() < MOST_PAGES
                ? new double[full.length]
                : handedOver.remove().join();
        filled = 0;
    }

    private void settle() {
        latest.join();
        tally.add(page, filled);
        filled = 0;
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
