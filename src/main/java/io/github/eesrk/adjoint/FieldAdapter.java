package io.github.eesrk.adjoint;

import io.github.eesrk.stepping.internal.Checks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.ode.FieldOrdinaryDifferentialEquation;

/**
 * Vector-Jacobian products by forward differentiation of equations written for a Field. The inputs are the state's
 * components and then the parameters.
 */
final class FieldAdapter implements DifferentiableODE {

    /** Hipparchus's field for n free variables takes about n³ bytes to build, so many inputs go in several passes. */
    private static final int WIDEST_PASS = 128;

    /** The equations on numbers whose free variables are some consecutive inputs. */
    private record Pass(int firstInput, int width, FieldOrdinaryDifferentialEquation<Gradient> equations) {

        Gradient[] evaluate(double t, double[] y) {
            Gradient[] yDot = equations.computeDerivatives(Gradient.constant(width, t), seeded(y, firstInput, width));
            Checks.dimension("derivative", yDot.length, y.length, t);
            return yDot;
        }

        void init(double t0, double[] y0, double finalTime) {
            Gradient[] constants = seeded(y0, y0.length, width);
            equations.init(Gradient.constant(width, t0), constants, Gradient.constant(width, finalTime));
        }
    }

    /** Has no free variable, so that a plain evaluation does not pay for derivatives. */
    private final Pass plain;

    private final List<Pass> passes = new ArrayList<>();
    private final int dimension;
    private final int parameterCount;

    FieldAdapter(
            Function<Gradient[], ? extends FieldOrdinaryDifferentialEquation<Gradient>> equations,
            double[] parameters) {
        Inputs.finiteParameters(parameters);
        this.plain = new Pass(0, 0, equations.apply(seeded(parameters, 0, 0)));
        this.dimension = plain.equations.getDimension();
        this.parameterCount = parameters.length;
        for (int first = 0; first < dimension + parameterCount; first += WIDEST_PASS) {
            int width = Math.min(WIDEST_PASS, dimension + parameterCount - first);
            Pass pass = new Pass(first, width, equations.apply(seeded(parameters, first - dimension, width)));
            if (pass.equations == plain.equations && parameterCount > 0) {
                throw Checks.badArgument("the function must build new equations from the parameters that it is given,"
                        + " but returned the same object twice");
            }
            passes.add(pass);
        }
    }

    @Override
    public int getDimension() {
        return dimension;
    }

    @Override
    public int getParameterCount() {
        return parameterCount;
    }

    @Override
    public void init(double t0, double[] y0, double finalTime) {
        plain.init(t0, y0, finalTime);
        passes.forEach(pass -> pass.init(t0, y0, finalTime));
    }

    @Override
    public double[] computeDerivatives(double t, double[] y) {
        Gradient[] yDot = plain.evaluate(t, y);
        double[] values = new double[yDot.length];
        Arrays.setAll(values, i -> yDot[i].getValue());
        return values;
    }

    @Override
    public void addVectorJacobianProduct(double t, double[] y, double[] v, double[] stateSum, double[] parameterSum) {
        for (Pass pass : passes) {
            Gradient[] yDot = pass.evaluate(t, y);
            for (int i = 0; i < dimension; i++) {
                Checks.dimension("free variables of the derivative", yDot[i].getFreeParameters(), pass.width, t);
                for (int k = 0; k < pass.width; k++) {
                    int input = pass.firstInput + k;
                    double term = v[i] * yDot[i].getPartialDerivative(k);
                    if (input < dimension) {
                        stateSum[input] += term;
                    } else {
                        parameterSum[input - dimension] += term;
                    }
                }
            }
        }
    }

    /** Makes free variables of a window of the values, which may overhang them, and constants of the rest. */
    private static Gradient[] seeded(double[] values, int firstFree, int width) {
        Gradient[] numbers = new Gradient[values.length];
        for (int j = 0; j < values.length; j++) {
            int k = j - firstFree;
            numbers[j] =
                    k >= 0 && k < width ? Gradient.variable(width, k, values[j]) : Gradient.constant(width, values[j]);
        }
        return numbers;
    }
}
