package io.github.eesrk.cli.compare;

/** An error against elapsed time. All are positive, as logarithmic axes need. */
@SuppressWarnings("ArrayRecordComponent") // It only carries them to the plot.
record Curve(double[] times, double[] errors) {}
