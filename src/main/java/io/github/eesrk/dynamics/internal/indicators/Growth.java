package io.github.eesrk.dynamics.internal.indicators;

import io.github.eesrk.ensemble.Visitor;

/**
 * Follows L, the logarithm of the factor by which a vector has grown since its first sample. The largest exponent is
 * L/t. MEGNO is the mean over time of Y = (2/t) ∫ s L'(s) ds, which by parts is 2 (L - (1/t) ∫ L ds). That form needs no
 * derivative, which would be all spikes where the components have very different units.
 */
public final class Growth implements Visitor<Double> {

    private final boolean megno;
    private final VectorLength length = new VectorLength();
    private double start = Double.NaN;
    private double firstLogLength;
    private double elapsed;
    private double growth;
    private double growthIntegral;
    private double y;
    private double yIntegral;

    public Growth(boolean megno) {
        this.megno = megno;
    }

    @Override
    public boolean visit(double t, double[] z) {
        length.measure(t, z, z.length / 2, z.length);
        add(t, length.logarithm());
        return true;
    }

    /** Both integrals go by the trapezoidal rule. */
    void add(double t, double logLength) {
        if (Double.isNaN(start)) {
            start = t;
            firstLogLength = logLength;
        }
        double now = Math.abs(t - start);
        if (now > elapsed) {
            double halfWidth = 0.5 * (now - elapsed);
            double newGrowth = logLength - firstLogLength;
            growthIntegral += halfWidth * (growth + newGrowth);
            double newY = 2 * (newGrowth - growthIntegral / now);
            yIntegral += halfWidth * (y + newY);
            elapsed = now;
            growth = newGrowth;
            y = newY;
        }
    }

    /** NaN until there are two samples. */
    @Override
    public Double result() {
        return (megno ? yIntegral : growth) / elapsed;
    }
}
