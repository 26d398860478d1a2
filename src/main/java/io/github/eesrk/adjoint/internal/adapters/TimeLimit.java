package io.github.eesrk.adjoint.internal.adapters;

import io.github.eesrk.internal.Checks;
import java.util.function.DoubleFunction;

/**
 * Mends what forward differentiation loses where equations are not smooth in time. The chain rule multiplies the
 * infinite derivative of √t at 0 by the time's derivatives, which are zero, and so spoils all of them with NaN. Each is
 * replaced by its limit from nearby times. One that has no limit, because it truly is infinite, stays as it was.
 */
final class TimeLimit {

    /** In units in the last place, so that differences between the nearby times are more than rounding. */
    private static final double OFFSET = 1024;

    /** The offset at time 0. Its cube does not underflow. */
    private static final double LEAST_OFFSET = 0x1p-300;

    private static final double SETTLED = 1e-9;

    /** Differences must shrink by this factor towards the time. Those of a logarithm do not shrink at all. */
    private static final double CONVERGING = 1.01;

    private TimeLimit() {}

    static double[] at(double t, DoubleFunction<double[]> numbers) {
        double[] result = numbers.apply(t);
        for (int side = 1; side >= -1 && Checks.firstNotFinite(result) >= 0; side -= 2) {
            double offset = side * Math.max(OFFSET * Math.ulp(t), LEAST_OFFSET);
            double[] near = numbers.apply(t + offset);
            double[] middle = numbers.apply(t + 4 * offset);
            double[] far = numbers.apply(t + 16 * offset);
            for (int j = 0; j < result.length; j++) {
                if (Double.isNaN(result[j])) {
                    result[j] = limit(near[j], middle[j], far[j]);
                }
            }
        }
        return result;
    }

    /** Aitken's extrapolation, which is exact for a constant plus any power of the offset. */
    private static double limit(double near, double middle, double far) {
        double change = middle - near;
        if (Math.abs(change) <= SETTLED * Math.abs(near)) {
            return near;
        }
        double ratio = (far - middle) / change;
        return ratio > CONVERGING ? near - change / (ratio - 1) : Double.NaN;
    }
}
