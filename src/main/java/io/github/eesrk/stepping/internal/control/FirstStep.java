package io.github.eesrk.stepping.internal.control;

import org.hipparchus.util.CombinatoricsUtils;

/** A guess at the first step, from one evaluation. Unlike Hipparchus's, it stays in the span and scales with time. */
final class FirstStep {

    /** Where the start gives no hint of a time scale, Hipparchus's first step is at most this. */
    private static final double AT_REST = 1e-4;

    private FirstStep() {}

    /** The span is the signed time left. Errors are O(h<sup>power</sup>). */
    static double guess(Attempts run, Tolerances tolerances, int power, double span, double maxStep) {
        double room = Math.min(Math.abs(span), maxStep);
        double[] y = run.startState();
        double[] derivative = run.startDerivative();
        double speed = norm(derivative, y, tolerances);
        double atRest = AT_REST * Math.min(room, 1);
        // The time in which the state changes by its own size, or by its tolerance.
        double turnover = Math.max(norm(y, y, tolerances), 1) / speed;
        if (!(turnover > 0 && turnover < Double.POSITIVE_INFINITY)) {
            return atRest;
        }
        double offset = Math.copySign(Math.min(turnover, room) / 100, span);
        double[] point = new double[y.length];
        for (int j = 0; j < y.length; j++) {
            point[j] = y[j] + offset * derivative[j];
        }
        double[] ahead = run.derivativeAt(run.startTime() + offset, point);
        for (int j = 0; j < y.length; j++) {
            point[j] = (ahead[j] - derivative[j]) / offset;
        }
        double curvature = norm(point, y, tolerances);
        // Euler's method meets the tolerance at the first of these. Each further derivative is taken to grow by the
        // inverse of the second.
        double euler = 1 / Math.sqrt(curvature);
        double timeScale = Math.max(speed / curvature, euler);
        double step = timeScale * Math.pow(euler / timeScale, 2.0 / power);
        // Counting the factorial in the Taylor term saves a step, but risks a rejection. Only a short run gains by
        // that.
        if (Math.abs(span) < Calibration.LONG_RUN * step) {
            step *= Math.pow(CombinatoricsUtils.factorialDouble(power), 1.0 / power);
        }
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
