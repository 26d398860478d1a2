package io.github.eesrk.benchmarks.model;

import io.github.eesrk.adjoint.DifferentiableODE;
import io.github.eesrk.stepping.InPlaceODE;
import java.util.Arrays;

/** The galactic system with a, b, c, A and Ω as parameters, and a vector-Jacobian product derived by hand. */
public final class HandGalacticProduct implements DifferentiableODE, InPlaceODE {

    private static final int AXES = 3;
    private static final int DEPTH = 3;
    private static final int ROTATION = 4;
    private static final int PARAMETERS = 5;

    private final double[] parameters;
    private final double[] inverseSquares = new double[AXES];

    public HandGalacticProduct(double... parameters) {
        this.parameters = parameters.clone();
        Arrays.setAll(inverseSquares, i -> 1 / (parameters[i] * parameters[i]));
    }

    @Override
    public int getDimension() {
        return 2 * AXES;
    }

    @Override
    public int getParameterCount() {
        return PARAMETERS;
    }

    @Override
    public void computeDerivatives(double t, double[] y, double[] yDot) {
        double pull = 2 * parameters[DEPTH] / well(y);
        for (int i = 0; i < AXES; i++) {
            yDot[i] = -pull * inverseSquares[i] * y[AXES + i];
            yDot[AXES + i] = y[i];
        }
        double omega = parameters[ROTATION];
        yDot[0] += omega * y[1];
        yDot[1] -= omega * y[0];
        yDot[3] += omega * y[4];
        yDot[4] -= omega * y[3];
    }

    @Override
    public void addVectorJacobianProduct(double t, double[] y, double[] v, double[] stateSum, double[] parameterSum) {
        // The force contributes -pull * along to v·f, and pull falls as the well grows.
        double well = well(y);
        double pull = 2 * parameters[DEPTH] / well;
        double along = 0;
        for (int i = 0; i < AXES; i++) {
            along += v[i] * inverseSquares[i] * y[AXES + i];
        }
        for (int i = 0; i < AXES; i++) {
            double q = y[AXES + i];
            double throughWell = q * along / well;
            stateSum[i] += v[AXES + i];
            stateSum[AXES + i] += pull * inverseSquares[i] * (2 * throughWell - v[i]);
            parameterSum[i] += 2 * pull * inverseSquares[i] * q * (v[i] - throughWell) / parameters[i];
        }
        parameterSum[DEPTH] -= 2 * along / well;

        double omega = parameters[ROTATION];
        stateSum[0] -= omega * v[1];
        stateSum[1] += omega * v[0];
        stateSum[3] -= omega * v[4];
        stateSum[4] += omega * v[3];
        parameterSum[ROTATION] += v[0] * y[1] - v[1] * y[0] + v[3] * y[4] - v[4] * y[3];
    }

    private double well(double[] y) {
        double sum = 1;
        for (int i = 0; i < AXES; i++) {
            sum += inverseSquares[i] * y[AXES + i] * y[AXES + i];
        }
        return sum;
    }
}
