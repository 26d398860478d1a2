package io.github.eesrk.dynamics.internal.indicators;

import io.github.eesrk.ensemble.Visitor;

/** Reads MEGNO or the largest exponent from the growth of one tangent vector. */
public final class Growth implements Visitor<Double> {

    private final boolean megno;
    private final VectorLength length = new VectorLength();
    private final GrowthAverages averages = new GrowthAverages();

    public Growth(boolean megno) {
        this.megno = megno;
    }

    @Override
    public boolean visit(double t, double[] z) {
        length.measure(t, z, z.length / 2, z.length);
        averages.add(t, length.logarithm());
        return true;
    }

    @Override
    public Double result() {
        return megno ? averages.megno() : averages.exponent();
    }
}
