package io.github.eesrk.benchmarks.gradient;

import io.github.eesrk.problems.NeuralODE;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.ode.ODEJacobiansProvider;

/**
 * The neural ODE for {@code VariationalEquation}, written to flatter it: the state Jacobian, which it asks for first,
 * leaves the activations for the parameters' columns, and those share one array.
 */
final class NetworkJacobians implements ODEJacobiansProvider {

    private final NeuralODE network;
    private final int dimension;
    private final int stride;
    private final double[] p;
    private final List<String> names = new ArrayList<>();
    private final Map<String, Integer> indices = new HashMap<>();
    private final double[] activations;
    private final double[] column;

    NetworkJacobians(NeuralODE network) {
        this.network = network;
        this.dimension = network.getDimension();
        this.stride = 2 * dimension + 1;
        this.p = network.parameters();
        this.activations = new double[p.length / stride];
        this.column = new double[dimension];
        for (int k = 0; k < p.length; k++) {
            names.add("p" + k);
            indices.put(names.get(k), k);
        }
    }

    @Override
    public int getDimension() {
        return dimension;
    }

    @Override
    public double[] computeDerivatives(double t, double[] y) {
        return network.computeDerivatives(t, y);
    }

    @Override
    public List<String> getParametersNames() {
        return names;
    }

    @Override
    public double[][] computeMainStateJacobian(double t, double[] y, double[] yDot) {
        double[][] jacobian = new double[dimension][dimension];
        for (int unit = 0; unit < activations.length; unit++) {
            int w = unit * stride;
            double sum = p[w + dimension];
            for (int j = 0; j < dimension; j++) {
                sum += p[w + j] * y[j];
            }
            activations[unit] = 1 - 2 / (Math.exp(2 * sum) + 1); // tanh, as cheaply as NeuralODE has it
            for (int i = 0; i < dimension; i++) {
                double factor = slope(unit) * p[w + dimension + 1 + i];
                for (int j = 0; j < dimension; j++) {
                    jacobian[i][j] += factor * p[w + j];
                }
            }
        }
        return jacobian;
    }

    @Override
    public double[] computeParameterJacobian(double t, double[] y, double[] yDot, String name) {
        int index = indices.get(name);
        int unit = index / stride;
        int place = index % stride;
        Arrays.fill(column, 0);
        if (unit == activations.length) {
            column[place] = 1;
        } else if (place > dimension) {
            column[place - dimension - 1] = activations[unit];
        } else {
            double factor = slope(unit) * (place == dimension ? 1 : y[place]);
            for (int i = 0; i < dimension; i++) {
                column[i] = factor * p[unit * stride + dimension + 1 + i];
            }
        }
        return column;
    }

    private double slope(int unit) {
        return 1 - activations[unit] * activations[unit];
    }
}
