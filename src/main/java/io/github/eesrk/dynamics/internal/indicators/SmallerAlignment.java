package io.github.eesrk.dynamics.internal.indicators;

import io.github.eesrk.ensemble.Visitor;

/**
 * Follows SALI, the smaller of |a - b| and |a + b| for the unit vectors along two tangent vectors.
 *
 * <p>Chaos is not all that aligns them. So do components in very different units, and the shear between neighbouring
 * periods, which is strong on an eccentric orbit. Neither raises MEGNO. In a Hamiltonian system chaos aligns the
 * vectors no faster than exp(-λt), which is exp(-2 MEGNO), so no lower value is reported.
 */
public final class SmallerAlignment implements Visitor<Double> {

    private static final double MEGNO_OF_A_TORUS = 2;

    private final double threshold;
    private final VectorLength first = new VectorLength();
    private final VectorLength second = new VectorLength();
    private final Growth megno = new Growth(true);
    private boolean started;
    private double alignment = Double.NaN;

    public SmallerAlignment(double threshold) {
        this.threshold = threshold;
    }

    @Override
    public boolean visit(double t, double[] z) {
        int dimension = z.length / 3;
        first.measure(t, z, dimension, 2 * dimension);
        second.measure(t, z, 2 * dimension, z.length);
        // The growth up to the second visit is left out, since it may be no more than a change of units.
        if (started) {
            megno.add(t, first.logarithm());
        }
        started = true;
        double firstScale = 1 / first.stored();
        double secondScale = 1 / second.stored();
        double difference = 0;
        double sum = 0;
        for (int j = dimension; j < 2 * dimension; j++) {
            double a = firstScale * z[j];
            double b = secondScale * z[dimension + j];
            difference += (a - b) * (a - b);
            sum += (a + b) * (a + b);
        }
        alignment = Math.sqrt(Math.min(difference, sum));
        return alignment >= threshold || result() >= threshold;
    }

    @Override
    public Double result() {
        // MEGNO is NaN at first.
        double bound = megno.result() > MEGNO_OF_A_TORUS ? megno.result() : MEGNO_OF_A_TORUS;
        return Math.max(alignment, Math.exp(-2 * bound));
    }
}
