package io.github.eesrk.ensemble;

import io.github.eesrk.internal.Checks;
import java.io.Serial;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** The times at which to sample, ranked in the order in which the run meets them. */
final class SampleTimes implements Serializable {

    @Serial
    private static final long serialVersionUID = 1L;

    private final double[] times;
    private final boolean forward;

    /** For each rank, the index at which the user gave that time. */
    private final int[] order;

    SampleTimes(double initialTime, double[] times) {
        Checks.finiteTime("initial time", initialTime);
        this.times = times.clone();
        if (times.length == 0) {
            throw Checks.badArgument("there must be at least one sample time");
        }
        Arrays.stream(times).forEach(time -> Checks.finiteTime("sample time", time));
        this.forward = Arrays.stream(times).allMatch(time -> time >= initialTime);
        if (!forward && Arrays.stream(times).anyMatch(time -> time > initialTime)) {
            throw Checks.badArgument(
                    "the sample times lie on both sides of the initial time " + initialTime + "; take a job for each");
        }
        this.order = IntStream.range(0, times.length)
                .boxed()
                .sorted(Comparator.comparingDouble(index -> forward ? times[index] : -times[index]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    int size() {
        return times.length;
    }

    int index(int rank) {
        return order[rank];
    }

    double time(int rank) {
        return times[order[rank]];
    }

    double last() {
        return time(size() - 1);
    }

    /** Whether there is such a rank, and a run that has come to a time has met it. */
    boolean isReached(int rank, double reached) {
        return rank < size() && (forward ? time(rank) <= reached : time(rank) >= reached);
    }
}
