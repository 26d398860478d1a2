package io.github.eesrk.problems;

import io.github.eesrk.model.CompiledODE;
import java.util.Arrays;

/**
 * Calls a model as programs may call a problem: with arrays that have further components after the problem's own, or
 * with the derivative written over the state. A model by itself refuses both.
 */
final class LenientEquations {

    private LenientEquations() {}

    static void computeDerivatives(CompiledODE equations, double t, double[] y, double[] yDot) {
        int dimension = equations.getDimension();
        if (y.length <= dimension && yDot.length <= dimension && y != yDot) {
            equations.computeDerivatives(t, y, yDot);
        } else {
            System.arraycopy(equations.computeDerivatives(t, leading(y, dimension)), 0, yDot, 0, dimension);
        }
    }

    static void addProduct(
            CompiledODE equations, double t, double[] y, double[] v, double[] stateSum, double[] parameterSum) {
        int dimension = equations.getDimension();
        double[] ownStateSum = leading(stateSum, dimension);
        double[] ownParameterSum = leading(parameterSum, equations.getParameterCount());
        equations.addVectorJacobianProduct(
                t, leading(y, dimension), leading(v, dimension), ownStateSum, ownParameterSum);
        putBack(ownStateSum, stateSum);
        putBack(ownParameterSum, parameterSum);
    }

    static double[] leading(double[] values, int count) {
        return values.length > count ? Arrays.copyOf(values, count) : values;
    }

    private static void putBack(double[] leading, double[] values) {
        if (leading != values) {
            System.arraycopy(leading, 0, values, 0, leading.length);
        }
    }
}
