package io.github.eesrk.dynamics;

import io.github.eesrk.adjoint.DifferentiableODE;
import io.github.eesrk.model.CompiledODE;
import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Model;
import io.github.eesrk.problems.HenonHeiles;
import io.github.eesrk.problems.Lorenz;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;

/** Equations for this package's tests. */
final class Systems {

    static final CompiledODE LORENZ = new Lorenz().equations();
    static final CompiledODE HENON_HEILES = new HenonHeiles().equations();

    /** Hénon-Heiles states at energy 1/8. The first has an exponent near 0.05, and the second lies on a torus. */
    static final double[] CHAOTIC = {0, -0.25, 0.42081, 0};

    static final double[] REGULAR = {0, 0.1, 0.49058, 0};

    /** x'' = -p0 x - p1 x' + p2 cos t. */
    static final Model OSCILLATOR = Model.of(2, 3, (t, y, p) -> new Expression[] {
        y[1], p[2].multiply(t.cos()).subtract(p[0].multiply(y[0])).subtract(p[1].multiply(y[1]))
    });

    private Systems() {}

    static ODEState at(double... y) {
        return new ODEState(0, y);
    }

    static ODEIntegrator adaptive() {
        return new DormandPrince853Integrator(0, 1e3, 1e-12, 1e-12);
    }

    /** y' = A y. */
    static CompiledODE linear(double[][] matrix) {
        return Model.of(matrix.length, 0, (t, y, p) -> {
                    Expression[] rates = new Expression[y.length];
                    for (int i = 0; i < y.length; i++) {
                        rates[i] = y[0].multiply(matrix[i][0]);
                        for (int j = 1; j < y.length; j++) {
                            rates[i] = rates[i].add(y[j].multiply(matrix[i][j]));
                        }
                    }
                    return rates;
                })
                .with();
    }

    /** The same equations, with nothing to show that they came from a model. */
    static DifferentiableODE handWritten(CompiledODE ode) {
        return new DifferentiableODE() {
            @Override
            public int getDimension() {
                return ode.getDimension();
            }

            @Override
            public int getParameterCount() {
                return ode.getParameterCount();
            }

            @Override
            public double[] computeDerivatives(double t, double[] y) {
                return ode.computeDerivatives(t, y);
            }

            @Override
            public void addVectorJacobianProduct(double t, double[] y, double[] v, double[] byState, double[] byP) {
                ode.addVectorJacobianProduct(t, y, v, byState, byP);
            }
        };
    }
}
