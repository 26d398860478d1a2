package io.github.eesrk.adjoint.internal.sweeps;

import io.github.eesrk.internal.Scatter;

/**
 * What the way out remembers of some consecutive steps: the first state, and a checksum of all the others.
 *
 * @param checksum sums offsets from the first state, so that its rounding is small beside the motion and not just the state
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Stretch(long first, long last, double[] firstState, double[] firstRemainder, double[] checksum) {

    Stretch(long first, long last, double[] firstState, double[] firstRemainder) {
        this(first, last, firstState.clone(), firstRemainder.clone(), new double[firstState.length]);
    }

    void record(long point, double[] y) {
        double weight = Scatter.weight(point);
        for (int j = 0; j < checksum.length; j++) {
            checksum[j] += weight * (y[j] - firstState[j]);
        }
    }

    long steps() {
        return last - first;
    }
}
