package io.github.eesrk.problems;

import io.github.eesrk.adjoint.DifferentiableODE;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.stepping.InPlaceODE;
import java.util.Random;
import org.hipparchus.exception.MathIllegalArgumentException;

/**
 * A neural ODE with one hidden layer: y' = c + Σ<sub>k</sub> u<sub>k</sub> tanh(w<sub>k</sub>·y + b<sub>k</sub>).
 *
 * <p>The parameters are w<sub>k</sub>, b<sub>k</sub> and u<sub>k</sub> for each hidden unit k in turn, and then c.
 * Immutable, and threads may share it.
 */
public final class NeuralODE implements DifferentiableODE, InPlaceODE {

    /** Below this, the formula for tanh cancels and its Taylor series does better. */
    private static final double SERIES_LIMIT = 0.02;

    private final int dimension;
    private final double[] parameters;

    /** The number of parameters of one hidden unit. */
    private final int stride;

    /** Where c starts among the parameters. */
    private final int drift;

    /**
     * Makes a network. Its width follows from the number of parameters.
     *
     * @param dimension the dimension of the state
     * @param parameters 2 dimension + 1 for each hidden unit, and dimension more
     * @throws MathIllegalArgumentException if the sizes do not fit
     */
    public NeuralODE(int dimension, double[] parameters) {
        this.dimension = dimension;
        this.parameters = parameters.clone();
        this.stride = 2 * dimension + 1;
        this.drift = parameters.length - dimension;
        if (dimension < 1 || drift < stride || drift % stride != 0) {
            throw Checks.badArgument(parameters.length + " parameters do not make a network of dimension " + dimension
                    + ", which takes 2 dimension + 1 for each hidden unit, and dimension more");
        }
    }

    /**
     * Makes an untrained network: normal weights with variance 1 over the size of the layer they read, and no biases.
     *
     * @param dimension the dimension of the state
     * @param hiddenUnits the width of the hidden layer
     * @param seed decides the weights, on every platform alike
     * @return the network
     * @throws MathIllegalArgumentException if a size is not positive
     */
    public static NeuralODE random(int dimension, int hiddenUnits, long seed) {
        long count = (2L * dimension + 1) * hiddenUnits + dimension;
        if (dimension < 1 || hiddenUnits < 1 || count > Integer.MAX_VALUE) {
            throw Checks.badArgument(
                    "no network has dimension " + dimension + " and " + hiddenUnits + " hidden units in one array");
        }
        Random random = new Random(seed);
        double[] parameters = new double[(int) count];
        for (int unit = 0; unit < hiddenUnits; unit++) {
            int w = unit * (2 * dimension + 1);
            for (int j = 0; j < dimension; j++) {
                parameters[w + j] = random.nextGaussian() / Math.sqrt(dimension);
                parameters[w + dimension + 1 + j] = random.nextGaussian() / Math.sqrt(hiddenUnits);
            }
        }
        return new NeuralODE(dimension, parameters);
    }

    /** {@return a copy of the parameters} */
    public double[] parameters() {
        return parameters.clone();
    }

    @Override
    public int getDimension() {
        return dimension;
    }

    @Override
    public int getParameterCount() {
        return parameters.length;
    }

    @Override
    public void computeDerivatives(double t, double[] y, double[] yDot) {
        System.arraycopy(parameters, drift, yDot, 0, dimension);
        for (int w = 0; w < drift; w += stride) {
            int u = w + dimension + 1;
            double activation = activation(w, y);
            for (int j = 0; j < dimension; j++) {
                yDot[j] += activation * parameters[u + j];
            }
        }
    }

    @Override
    public void addVectorJacobianProduct(double t, double[] y, double[] v, double[] stateSum, double[] parameterSum) {
        for (int w = 0; w < drift; w += stride) {
            int u = w + dimension + 1;
            double activation = activation(w, y);
            double inner = dot(u, v) * (1 - activation * activation);
            for (int j = 0; j < dimension; j++) {
                stateSum[j] += inner * parameters[w + j];
                parameterSum[w + j] += inner * y[j];
                parameterSum[u + j] += activation * v[j];
            }
            parameterSum[w + dimension] += inner;
        }
        for (int j = 0; j < dimension; j++) {
            parameterSum[drift + j] += v[j];
        }
    }

    private double activation(int w, double[] y) {
        return tanh(dot(w, y) + parameters[w + dimension]);
    }

    /** Good to 2e-14 of its value. Hipparchus's tanh allocates, and JDK 17's is a slow native call. */
    private static double tanh(double x) {
        if (Math.abs(x) < SERIES_LIMIT) {
            double square = x * x;
            return x * (1 - square * (1.0 / 3 - square * (2.0 / 15 - square * (17.0 / 315))));
        }
        return 1 - 2 / (Math.exp(2 * x) + 1);
    }

    private double dot(int offset, double[] x) {
        double sum = 0;
        for (int j = 0; j < dimension; j++) {
            sum += parameters[offset + j] * x[j];
        }
        return sum;
    }
}
