package io.github.eesrk.dynamics.internal.indicators;

import io.github.eesrk.ensemble.Visitor;

/**
 * Follows L, the logarithm of the length of one vector that starts at length 1. The largest exponent is L/t. MEGNO is
 * the mean over time of Y = (2/t) ∫ s L'(s) ds, which by parts is 2 (L - (1/t) ∫ L ds). That form needs no derivative,
 * which would be all spikes where the components have very different units.
 */
public final class Growth implements Visitor<Double> {

    private static final double LOG_2 = Math.log(2);

    private final boolean megno;
    private double start = Double.NaN;
    private long halvings;
    private double elapsed;
    private double logLength;
    private double logLengthIntegral;
    private double y;
    private double yIntegral;

    public Growth(boolean megno) {
        this.megno = megno;
    }

    @Override
    public boolean visit(double t, double[] z) {
        if (Double.isNaN(start)) {
            start = t;
        }
        double now = Math.abs(t - start);
        if (now > elapsed) {
            double squared = Lengths.squared(z, z.length / 2, z.length);
            add(now, 0.5 * Math.log(squared) + LOG_2 * (double) halvings);
            if (!Lengths.isInRange(squared)) {
                halvings += Lengths.rescale(t, z, z.length / 2, z.length, squared);
            }
        }
        return true;
    }

    /** Both integrals go by the trapezoidal rule. */
    private void add(double now, double newLogLength) {
        double halfWidth = 0.5 * (now - elapsed);
        logLengthIntegral += halfWidth * (logLength + newLogLength);
        double newY = 2 * (newLogLength - logLengthIntegral / now);
        yIntegral += halfWidth * (y + newY);
        elapsed = now;
        logLength = newLogLength;
        y = newY;
    }

    /** NaN for a member that was ended at its start. */
    @Override
    public Double result() {
        return (megno ? yIntegral : logLength) / elapsed;
    }
}
