package io.github.eesrk.benchmarks.harness;

import io.github.eesrk.stepping.InPlaceODE;
import org.hipparchus.ode.OrdinaryDifferentialEquation;

/** Equations as a Hipparchus user has them: the same arithmetic, returning a new array. */
public record PlainEquations(InPlaceODE equations) implements OrdinaryDifferentialEquation {

    @Override
    public int getDimension() {
        return equations.getDimension();
    }

    @Override
    public double[] computeDerivatives(double t, double[] y) {
        double[] yDot = new double[equations.getDimension()];
        equations.computeDerivatives(t, y, yDot);
        return yDot;
    }
}
