package io.github.eesrk.adjoint;

import io.github.eesrk.stepping.internal.Checks;
import java.util.Arrays;
import java.util.function.Function;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.ode.FieldOrdinaryDifferentialEquation;

/** Vector-Jacobian products by forward differentiation of equations written for a Field. */
final class FieldAdapter implements DifferentiableODE {

    /** Runs on numbers with no free variable, so that a plain evaluation does not pay for derivatives. */
    private final FieldOrdinaryDifferentialEquation<Gradient> plain;

    /** Runs on numbers whose free variables are the state's components and then the parameters. */
    private final FieldOrdinaryDifferentialEquation<Gradient> differentiated;

    private final int dimension;
    private final int free;

    FieldAdapter(
            Function<Gradient[], ? extends FieldOrdinaryDifferentialEquation<Gradient>> equations,
            double[] parameters) {
        Inputs.finiteParameters(parameters);
        this.plain = equations.apply(constants(0, parameters));
        this.dimension = plain.getDimension();
        this.free = dimension + parameters.length;
        this.differentiated = equations.apply(variables(dimension, parameters));
        if (differentiated == plain && parameters.length > 0) {
            throw Checks.badArgument("the function must build new equations from the parameters that it is given,"
                    + " but returned the same object twice");
        }
    }

    @Override
    public int getDimension() {
        return dimension;
    }

    @Override
    public int getParameterCount() {
        return free - dimension;
    }

    @Override
    public void init(double t0, double[] y0, double finalTime) {
        plain.init(Gradient.constant(0, t0), constants(0, y0), Gradient.constant(0, finalTime));
        differentiated.init(Gradient.constant(free, t0), constants(free, y0), Gradient.constant(free, finalTime));
    }

    @Override
    public double[] computeDerivatives(double t, double[] y) {
        return Arrays.stream(plain.computeDerivatives(Gradient.constant(0, t), constants(0, y)))
                .mapToDouble(Gradient::getValue)
                .toArray();
    }

    @Override
    public void addVectorJacobianProduct(double t, double[] y, double[] v, double[] stateSum, double[] parameterSum) {
        Gradient[] yDot = differentiated.computeDerivatives(Gradient.constant(free, t), variables(0, y));
        Checks.dimension("derivative", yDot.length, dimension, t);
        for (int i = 0; i < dimension; i++) {
            Checks.dimension("free variables of the derivative", yDot[i].getFreeParameters(), free, t);
            for (int j = 0; j < dimension; j++) {
                stateSum[j] += v[i] * yDot[i].getPartialDerivative(j);
            }
            for (int k = dimension; k < free; k++) {
                parameterSum[k - dimension] += v[i] * yDot[i].getPartialDerivative(k);
            }
        }
    }

    private Gradient[] variables(int firstIndex, double[] values) {
        Gradient[] variables = new Gradient[values.length];
        Arrays.setAll(variables, j -> Gradient.variable(free, firstIndex + j, values[j]));
        return variables;
    }

    private static Gradient[] constants(int free, double[] values) {
        Gradient[] constants = new Gradient[values.length];
        Arrays.setAll(constants, j -> Gradient.constant(free, values[j]));
        return constants;
    }
}
