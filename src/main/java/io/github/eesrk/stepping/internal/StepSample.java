package io.github.eesrk.stepping.internal;

import io.github.eesrk.internal.Scatter;

/** One step of a run, kept to start from again and to tell whether given equations are the run's own. Immutable. */
public final class StepSample {

    /** Far above the rounding of one step, which is all that another way to write the equations may change. */
    private static final double TOLERANCE = 1e-11;

    private final double time;
    private final double size;
    private final double[] start;
    private final double checksum;

    public StepSample(double time, double size, double[] start, double[] end) {
        this.time = time;
        this.size = size;
        this.start = start.clone();
        this.checksum = checksum(end);
    }

    public double time() {
        return time;
    }

    /** The array is lent: only read it. */
    public double[] start() {
        return start;
    }

    boolean isEmpty() {
        return size == 0;
    }

    public boolean isReproducedBy(Step step) {
        if (isEmpty()) {
            return true;
        }
        double[] end = new double[start.length];
        step.take(time, size, start, end);
        return Math.abs(checksum(end) - checksum) <= TOLERANCE * start.length;
    }

    /** Sums relative changes, so that no component hides beside a larger one. One that overflowed counts for nothing. */
    private double checksum(double[] end) {
        double sum = 0;
        for (int j = 0; j < start.length; j++) {
            double change = (end[j] - start[j]) / (Math.abs(end[j]) + Math.abs(start[j]));
            sum += Double.isFinite(change) ? Scatter.weight(j) * change : 0;
        }
        return sum;
    }
}
