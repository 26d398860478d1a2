package io.github.eesrk.benchmarks.dynamics;

import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.ode.ExpandableODE;
import org.hipparchus.ode.ODEJacobiansProvider;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.VariationalEquation;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;

/** The peer: Lyapunov exponents from Hipparchus's {@link VariationalEquation}, RK4 and hand-written Jacobians. */
final class Variational {

    private Variational() {}

    /** Runs legs of equal length, with a QR decomposition after each. */
    static double[] exponents(ODEJacobiansProvider system, double[] start, double step, double leg, int legs) {
        ExpandableODE equations = new ExpandableODE(system);
        VariationalEquation variational = new VariationalEquation(equations, system);
        ClassicalRungeKuttaIntegrator integrator = new ClassicalRungeKuttaIntegrator(step);
        double[] y = start;
        double[] exponents = new double[y.length];
        for (int n = 0; n < legs; n++) {
            ODEState from = variational.setUpInitialState(new ODEState(n * leg, y));
            ODEStateAndDerivative to = integrator.integrate(equations, from, (n + 1) * leg);
            QRDecomposition parts =
                    new QRDecomposition(MatrixUtils.createRealMatrix(variational.extractMainSetJacobian(to)));
            for (int k = 0; k < y.length; k++) {
                exponents[k] += Math.log(Math.abs(parts.getR().getEntry(k, k))) / (leg * legs);
            }
            variational.setInitialMainStateJacobian(parts.getQ().getData());
            y = to.getPrimaryState();
        }
        return exponents;
    }

    static final class Lorenz implements ODEJacobiansProvider {

        @Override
        public int getDimension() {
            return 3;
        }

        @Override
        public double[] computeDerivatives(double t, double[] y) {
            return new double[] {10 * (y[1] - y[0]), y[0] * (28 - y[2]) - y[1], y[0] * y[1] - 8.0 / 3 * y[2]};
        }

        @Override
        public double[][] computeMainStateJacobian(double t, double[] y, double[] yDot) {
            return new double[][] {{-10, 10, 0}, {28 - y[2], -1, -y[0]}, {y[1], y[0], -8.0 / 3}};
        }
    }

    static final class HenonHeiles implements ODEJacobiansProvider {

        @Override
        public int getDimension() {
            return 4;
        }

        @Override
        public double[] computeDerivatives(double t, double[] y) {
            return new double[] {y[2], y[3], -y[0] - 2 * y[0] * y[1], y[1] * y[1] - y[1] - y[0] * y[0]};
        }

        @Override
        public double[][] computeMainStateJacobian(double t, double[] y, double[] yDot) {
            return new double[][] {
                {0, 0, 1, 0}, {0, 0, 0, 1}, {-1 - 2 * y[1], -2 * y[0], 0, 0}, {-2 * y[0], 2 * y[1] - 1, 0, 0}
            };
        }
    }
}
