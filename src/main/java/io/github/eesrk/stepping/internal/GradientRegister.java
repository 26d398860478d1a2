package io.github.eesrk.stepping.internal;

import java.util.Arrays;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.util.MathUtils;

/**
 * The register d for {@link Gradient}, the commonest field, kept as plain arrays. Its updates do Gradient's own
 * arithmetic but build one number for each component where the operators build four, and building is the main cost.
 */
final class GradientRegister {

    private final double[] values;
    private final double[][] partials;
    private final double[] result;

    GradientRegister(int dimension, int variables) {
        values = new double[dimension];
        partials = new double[dimension][variables];
        result = new double[variables];
    }

    double[] values() {
        return values;
    }

    void copyTo(Gradient[] register) {
        Arrays.setAll(register, j -> new Gradient(values[j], partials[j]));
    }

    /** Sets d = carry d + derivative, or d = derivative in a step's first stage, and then y = y + gain d. */
    void update(boolean first, double carry, Gradient gain, Object[] derivative, Gradient[] y) {
        double gainValue = gain.getValue();
        double[] gainPartials = gain.getGradient();
        for (int j = 0; j < y.length; j++) {
            Gradient rate = (Gradient) derivative[j];
            Gradient state = y[j];
            MathUtils.checkDimension(state.getFreeParameters(), result.length);
            double value = first ? rate.getValue() : values[j] * carry + rate.getValue();
            double[] d = partials[j];
            for (int k = 0; k < d.length; k++) {
                d[k] = first ? rate.getPartialDerivative(k) : d[k] * carry + rate.getPartialDerivative(k);
                result[k] = state.getPartialDerivative(k) + (d[k] * gainValue + value * gainPartials[k]);
            }
            values[j] = value;
            y[j] = new Gradient(state.getValue() + value * gainValue, result);
        }
    }
}
