package io.github.eesrk.dynamics.internal.indicators;

import io.github.eesrk.dynamics.internal.tangent.Vectors;
import io.github.eesrk.ensemble.Visitor;
import java.util.Arrays;

/** Starts an indicator at the first visit after a transient. A member that ends before then has the value NaN. */
public final class AfterTransient implements Visitor<Double> {

    private final Visitor<Double> indicator;
    private final double transientTime;
    private final int vectors;
    private final boolean freshVectors;
    private final VectorLength length = new VectorLength();
    private double start = Double.NaN;
    private boolean over;

    private AfterTransient(Visitor<Double> indicator, double transientTime, int vectors, boolean freshVectors) {
        this.indicator = indicator;
        this.transientTime = transientTime;
        this.vectors = vectors;
        this.freshVectors = freshVectors;
    }

    /** The indicator starts either with fresh vectors, or with the directions into which the transient turned them. */
    public static Visitor<Double> of(
            Visitor<Double> indicator, double transientTime, int vectors, boolean freshVectors) {
        return transientTime == 0 ? indicator : new AfterTransient(indicator, transientTime, vectors, freshVectors);
    }

    @Override
    public boolean visit(double t, double[] z) {
        if (over) {
            return indicator.visit(t, z);
        }
        start = Double.isNaN(start) ? t : start;
        int dimension = z.length / (vectors + 1);
        if (Math.abs(t - start) < transientTime) {
            length.measure(t, z, dimension, z.length);
            return true;
        }
        over = true;
        if (freshVectors) {
            System.arraycopy(Vectors.generic(Arrays.copyOf(z, dimension), vectors), 0, z, 0, z.length);
        }
        return indicator.visit(t, z);
    }

    @Override
    public Double result() {
        return indicator.result();
    }
}
