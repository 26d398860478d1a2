package io.github.eesrk.adjoint;

import io.github.eesrk.adjoint.internal.adapters.Jacobians;

/** Vector-Jacobian products from whole Jacobians, which it also passes on to whoever needs all their rows. */
record Adapted(Jacobians equations) implements DifferentiableODE, Jacobians {

    @Override
    public int getDimension() {
        return equations.getDimension();
    }

    @Override
    public int getParameterCount() {
        return equations.getParameterCount();
    }

    @Override
    public void init(double t0, double[] y0, double finalTime) {
        equations.init(t0, y0, finalTime);
    }

    @Override
    public double[] computeDerivatives(double t, double[] y) {
        return equations.computeDerivatives(t, y);
    }

    @Override
    public void differentiate(double t, double[] y, int inputs, Entries entries) {
        equations.differentiate(t, y, inputs, entries);
    }

    @Override
    public void addVectorJacobianProduct(double t, double[] y, double[] v, double[] stateSum, double[] parameterSum) {
        differentiate(t, y, y.length + getParameterCount(), (component, input, derivative) -> {
            if (input < y.length) {
                stateSum[input] += v[component] * derivative;
            } else {
                parameterSum[input - y.length] += v[component] * derivative;
            }
        });
    }
}
