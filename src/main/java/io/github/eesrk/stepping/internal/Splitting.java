package io.github.eesrk.stepping.internal;

import io.github.eesrk.scheme.SplittingScheme;
import org.hipparchus.ode.OrdinaryDifferentialEquation;

/** A splitting scheme as a method. Stage i is drift i and then kick i; a last drift follows the last stage. */
public final class Splitting implements StepMethod {

    private final int order;
    private final double[] drifts;
    private final double[] kicks;
    private final double[] nodes;

    public Splitting(SplittingScheme scheme) {
        order = scheme.order();
        drifts = scheme.drifts();
        kicks = scheme.kicks();
        nodes = new double[kicks.length];
        double node = 0;
        for (int i = 0; i < nodes.length; i++) {
            node += drifts[i];
            nodes[i] = node;
        }
    }

    @Override
    public int stages() {
        return kicks.length;
    }

    /** Leapfrog needs only the cubic. The others have such small error constants that both need order 9. */
    @Override
    public int denseOrder() {
        return order == 2 ? order : 9;
    }

    @Override
    public boolean isCompensated() {
        return true;
    }

    @Override
    public boolean startsOnDerivative() {
        return false;
    }

    @Override
    public Step on(OrdinaryDifferentialEquation equations, TimeGrid span, EvaluationCounter counter) {
        return new SplittingLoop(this, equations, span, counter);
    }

    public double drift(int stage) {
        return drifts[stage];
    }

    public double kick(int stage) {
        return kicks[stage];
    }

    /** The time of a kick, as a fraction of the step. */
    public double node(int stage) {
        return nodes[stage];
    }
}
