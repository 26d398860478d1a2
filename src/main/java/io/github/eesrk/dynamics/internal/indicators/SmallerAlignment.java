package io.github.eesrk.dynamics.internal.indicators;

import io.github.eesrk.ensemble.Visitor;

/** Follows SALI, the smaller of |a - b| and |a + b| for the unit vectors along two tangent vectors. */
public final class SmallerAlignment implements Visitor<Double> {

    private final double threshold;
    private double sali = Double.NaN;

    public SmallerAlignment(double threshold) {
        this.threshold = threshold;
    }

    @Override
    public boolean visit(double t, double[] z) {
        int dimension = z.length / 3;
        double first = inverseLength(t, z, dimension, 2 * dimension);
        double second = inverseLength(t, z, 2 * dimension, z.length);
        double difference = 0;
        double sum = 0;
        for (int j = dimension; j < 2 * dimension; j++) {
            double a = first * z[j];
            double b = second * z[dimension + j];
            difference += (a - b) * (a - b);
            sum += (a + b) * (a + b);
        }
        sali = Math.sqrt(Math.min(difference, sum));
        return sali >= threshold;
    }

    private static double inverseLength(double t, double[] z, int from, int to) {
        double squared = Lengths.squared(z, from, to);
        if (!Lengths.isInRange(squared)) {
            Lengths.rescale(t, z, from, to, squared);
            squared = Lengths.squared(z, from, to);
        }
        return 1 / Math.sqrt(squared);
    }

    @Override
    public Double result() {
        return sali;
    }
}
