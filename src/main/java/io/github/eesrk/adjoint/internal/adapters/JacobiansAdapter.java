package io.github.eesrk.adjoint.internal.adapters;

import io.github.eesrk.stepping.internal.StateChecks;
import java.util.List;
import org.hipparchus.ode.ODEJacobiansProvider;

/** The Jacobians that a provider gives. */
public final class JacobiansAdapter implements Jacobians {

    private final ODEJacobiansProvider provider;
    private final List<String> names;

    public JacobiansAdapter(ODEJacobiansProvider provider) {
        this.provider = provider;
        this.names = List.copyOf(provider.getParametersNames());
    }

    @Override
    public int getDimension() {
        return provider.getDimension();
    }

    @Override
    public int getParameterCount() {
        return names.size();
    }

    @Override
    public void init(double t0, double[] y0, double finalTime) {
        provider.init(t0, y0, finalTime);
    }

    @Override
    public double[] computeDerivatives(double t, double[] y) {
        return provider.computeDerivatives(t, y);
    }

    @Override
    public void differentiate(double t, double[] y, int inputs, Entries entries) {
        // Hipparchus lets equations spoil their argument and return an array that they reuse.
        double[] yDot = provider.computeDerivatives(t, y.clone()).clone();
        StateChecks.dimension("derivative", yDot.length, y.length, t);

        double[][] jacobian = provider.computeMainStateJacobian(t, y, yDot);
        StateChecks.dimension("state Jacobian", jacobian.length, y.length, t);
        for (int i = 0; i < y.length; i++) {
            StateChecks.dimension("state Jacobian", jacobian[i].length, y.length, t);
            for (int j = 0; j < y.length; j++) {
                entries.accept(i, j, jacobian[i][j]);
            }
        }
        for (int k = 0; k < inputs - y.length; k++) {
            double[] column = provider.computeParameterJacobian(t, y, yDot, names.get(k));
            StateChecks.dimension("parameter Jacobian", column.length, y.length, t);
            for (int i = 0; i < y.length; i++) {
                entries.accept(i, y.length + k, column[i]);
            }
        }
    }
}
