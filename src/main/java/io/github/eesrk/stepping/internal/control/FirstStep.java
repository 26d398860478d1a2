package io.github.eesrk.stepping.internal.control;

import org.hipparchus.util.CombinatoricsUtils;

/** A guess at the first step, from one evaluation. Unlike Hipparchus's, it stays in the span and scales with time. */
final class FirstStep {

    /** Where the start gives no hint of a time scale, Hipparchus's first step is at most this. */
    private static final double AT_REST = 1e-4;

    private FirstStep() {}

    /** The room is the longest step allowed, signed as the run is. Errors are O(h<sup>power</sup>). */
    static double guess(Attempts run, Tolerances tolerances, int power, double room) {
        double[] y = run.startState();
        double[] derivative = run.startDerivative();
        double speed = norm(derivative, y, tolerances);
        double atRest = AT_REST * Math.min(Math.abs(room), 1);
        // The time in which the state changes by its own size, or by its tolerance.
        double turnover = Math.max(norm(y, y, tolerances), 1) / speed;
        if (!(turnover > 0 && turnover < Double.POSITIVE_INFINITY)) {
            return atRest;
        }
        double offset = Math.copySign(Math.min(turnover, Math.abs(room)) / 100, room);
        double[] point = new double[y.length];
        for (int j = 0; j < y.length; j++) {
            point[j] = y[j] + offset * derivative[j];
        }
        double[] ahead = run.derivativeAt(run.startTime() + offset, point);
        for (int j = 0; j < y.length; j++) {
            point[j] = (ahead[j] - derivative[j]) / offset;
        }
        double curvature = norm(point, y, tolerances);
        // Euler's method meets the tolerance at about the first of these. Each further derivative is taken to grow by
        // the inverse of the second, and the step is the one at which the Taylor term of the error's power meets it.
        double euler = 1 / Math.sqrt(curvature);
        double timeScale = Math.max(speed / curvature, euler);
        double ratio = euler / timeScale;
        double step = timeScale * Math.pow(CombinatoricsUtils.factorialDouble(power) * ratio * ratio, 1.0 / power);
        double bound = Math.max(turnover, atRest);
        return step > 0 && step < bound ? step : bound;
    }

    private static double norm(double[] values, double[] y, Tolerances tolerances) {
        double sum = 0;
        for (int j = 0; j < tolerances.dimension(); j++) {
            double tolerance = tolerances.at(j, Math.abs(y[j]));
            double fraction = tolerance > 0 ? values[j] / tolerance : 0;
            sum += fraction * fraction;
        }
        return Math.sqrt(sum / tolerances.dimension());
    }
}
