package io.github.eesrk.benchmarks.harness;

import java.util.Arrays;

/** A quantity measured in several JVMs: the median of their values, and the lowest and highest. */
public record Sample(double median, double low, double high) {

    /** From one value for each JVM. */
    public static Sample of(double... values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        int last = sorted.length - 1;
        return new Sample((sorted[last / 2] + sorted[(last + 1) / 2]) / 2, sorted[0], sorted[last]);
    }

    /** The ratio of the medians. Its spread covers every pairing of a fork of this with a fork of the other. */
    public Sample over(Sample other) {
        return new Sample(median / other.median, low / other.high, high / other.low);
    }

    public Sample dividedBy(double divisor) {
        return over(of(divisor));
    }
}
