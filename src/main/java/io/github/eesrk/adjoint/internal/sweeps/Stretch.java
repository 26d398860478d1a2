package io.github.eesrk.adjoint.internal.sweeps;

import io.github.eesrk.internal.Scatter;

/** What the way out remembers of some consecutive steps: the first state, and a checksum of all the others. */
final class Stretch {

    private final long first;
    private final long last;
    private final double[] firstState;
    private final double[] firstRemainder;

    /** Sums offsets from the first state, so that its rounding is small beside the motion and not just the state. */
    private final double[] checksum;

    Stretch(long first, long last, double[] firstState, double[] firstRemainder) {
        this.first = first;
        this.last = last;
        this.firstState = firstState.clone();
        this.firstRemainder = firstRemainder.clone();
        this.checksum = new double[firstState.length];
    }

    void record(long point, double[] y) {
        double weight = Scatter.weight(point);
        for (int j = 0; j < checksum.length; j++) {
            checksum[j] += weight * (y[j] - firstState[j]);
        }
    }

    long first() {
        return first;
    }

    long last() {
        return last;
    }

    long steps() {
        return last - first;
    }

    double[] firstState() {
        return firstState;
    }

    double[] firstRemainder() {
        return firstRemainder;
    }

    double[] checksum() {
        return checksum;
    }
}
