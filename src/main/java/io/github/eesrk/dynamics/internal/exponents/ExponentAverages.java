package io.github.eesrk.dynamics.internal.exponents;

import io.github.eesrk.internal.Checks;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Sums the vectors' growth after a transient, and notes the sums at a fixed number of evenly spaced marks. */
public final class ExponentAverages {

    private static final int MARKS = 256;

    /** Few enough for each to outlast the orbit's correlations, and enough to estimate their scatter. */
    private static final int BLOCKS = 16;

    /** How much too early, as a fraction of the marks' spacing, rounding may bring a time that was aimed at one. */
    private static final double SLACK = 1e-6;

    private final double firstMark;
    private final double spacing;
    private final double[] sums;

    /** The first of these notes is the end of the transient, where the sums start. */
    private final List<Double> times = new ArrayList<>();

    private final List<double[]> notes = new ArrayList<>();
    private long marksPassed;

    public ExponentAverages(int vectors, double start, double transientTime, double duration) {
        this.firstMark = start + transientTime;
        this.spacing = duration / MARKS;
        this.sums = new double[vectors];
        if (transientTime == 0) {
            note(start);
        }
    }

    /** Where the next interval should end, or soon after. */
    double nextMark() {
        return marksPassed < MARKS ? firstMark + marksPassed * spacing : Double.POSITIVE_INFINITY;
    }

    void add(double t, double[] growth) {
        if (!times.isEmpty()) {
            for (int k = 0; k < sums.length; k++) {
                sums[k] += growth[k];
            }
        }
        if (t >= nextMark() - SLACK * spacing) {
            note(t);
        }
    }

    void finish(double t) {
        if (times.isEmpty() || t <= times.get(0)) {
            throw Checks.failedRun("the run ended at time " + t + " with no step after the transient");
        }
        if (t > times.get(times.size() - 1)) {
            note(t);
        }
    }

    private void note(double t) {
        times.add(t);
        notes.add(sums.clone());
        marksPassed = Math.max(marksPassed, (long) ((t - firstMark) / spacing + SLACK)) + 1;
    }

    /** The vectors' numbers, by falling growth. */
    public int[] ranking() {
        return IntStream.range(0, sums.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -sums[k]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    public double[] times() {
        return times.stream().skip(1).mapToDouble(Double::doubleValue).toArray();
    }

    /** One vector's mean rate of growth up to each of the times. */
    public double[] history(int vector) {
        return IntStream.range(1, times.size())
                .mapToDouble(note -> rate(vector, 0, note))
                .toArray();
    }

    /** The standard error of the mean rate, from the scatter of the rates in consecutive blocks. */
    public double uncertainty(int vector) {
        int last = times.size() - 1;
        int blocks = Math.min(BLOCKS, last);
        double mean = rate(vector, 0, last);
        if (mean == Double.NEGATIVE_INFINITY) {
            return 0;
        }
        double squares = 0;
        for (int block = 0; block < blocks; block++) {
            int from = block * last / blocks;
            int to = (block + 1) * last / blocks;
            double deviation = rate(vector, from, to) - mean;
            squares += span(from, to) / span(0, last) * deviation * deviation;
        }
        return blocks < 2 ? Double.POSITIVE_INFINITY : Math.sqrt(squares / (blocks - 1));
    }

    private double rate(int vector, int from, int to) {
        return (notes.get(to)[vector] - notes.get(from)[vector]) / span(from, to);
    }

    private double span(int from, int to) {
        return times.get(to) - times.get(from);
    }
}
