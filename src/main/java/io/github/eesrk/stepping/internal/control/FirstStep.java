package io.github.eesrk.stepping.internal.control;

/** A guess at the first step, from one evaluation. Unlike Hipparchus's, it stays in the span and scales with time. */
final class FirstStep {

    /** The step where the start gives no hint of a time scale, as in Hipparchus. */
    private static final double AT_REST = 1e-6;

    private FirstStep() {}

    /** The room is the longest step allowed, signed as the run is. Errors are O(h<sup>power</sup>). */
    static double guess(Attempts run, Tolerances tolerances, int power, double room) {
        double[] y = run.startState();
        double[] slope = run.startSlope();
        double speed = norm(slope, y, tolerances);
        // The time in which the state changes by its own size, or by its tolerance.
        double turnover = Math.max(norm(y, y, tolerances), 1) / speed;
        if (!(turnover > 0 && turnover < Double.POSITIVE_INFINITY)) {
            return AT_REST * Math.min(Math.abs(room), 1);
        }
        double reach = Math.copySign(Math.min(turnover, Math.abs(room)) / 100, room);
        double[] point = new double[y.length];
        for (int j = 0; j < y.length; j++) {
            point[j] = y[j] + reach * slope[j];
        }
        double[] ahead = run.slopeAt(run.startTime() + reach, point);
        for (int j = 0; j < y.length; j++) {
            point[j] = (ahead[j] - slope[j]) / reach;
        }
        double curvature = norm(point, y, tolerances);
        // Euler's method meets the tolerance at the first of these. Each further derivative is taken to grow by the
        // inverse of the second.
        double euler = 1 / Math.sqrt(curvature);
        double turn = Math.max(speed / curvature, euler);
        double step = turn * Math.pow(euler / turn, 2.0 / power);
        double bound = Math.max(turnover, AT_REST * Math.min(Math.abs(room), 1));
        return step > 0 && step < bound ? step : bound;
    }

    private static double norm(double[] values, double[] y, Tolerances tolerances) {
        double sum = 0;
        for (int j = 0; j < tolerances.dimension(); j++) {
            double tolerance = tolerances.at(j, Math.abs(y[j]));
            double share = tolerance > 0 ? values[j] / tolerance : 0;
            sum += share * share;
        }
        return Math.sqrt(sum / tolerances.dimension());
    }
}
