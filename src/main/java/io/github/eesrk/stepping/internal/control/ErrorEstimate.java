package io.github.eesrk.stepping.internal.control;

import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.stepping.internal.Coefficients;

/**
 * A step's error, at no cost in evaluations. At order 2 it is judged by the trapezoidal defect y1 - y0 - h (f0 + f1) /
 * 2. The other schemes average two copies of the state, and are judged by half their difference, which is what the last
 * stage adds.
 */
final class ErrorEstimate {

    /** A jump in the equations, wherever in the step it lies, does at most this many times the estimated harm. */
    private static final double USUAL_MARGIN = 3;

    /** Copies that have their mean's order may share most of their error, which their difference hides. */
    private static final double SHARED_ERROR_MARGIN = 32;

    private static final double DOUBLE_PRECISION = Math.ulp(1.0);

    private final boolean trapezoidal;
    private final int power;
    private final double margin;
    private final double lastGain;
    private final double precision;

    ErrorEstimate(EesScheme scheme, double precision) {
        trapezoidal = scheme.order() == 2;
        // Averaging loses the square of the copies' difference, and that is all that a round trip misses.
        power = trapezoidal ? 3 : (scheme.antisymmetricOrder() + 1) / 2;
        margin = !trapezoidal && power > scheme.order() ? SHARED_ERROR_MARGIN : USUAL_MARGIN;
        lastGain = Coefficients.of(scheme).gain(scheme.stages() - 1);
        // The defect is a difference of real parts.
        this.precision = trapezoidal ? 16 * Math.max(precision, DOUBLE_PRECISION) : precision;
    }

    /** The estimate is O(h<sup>power</sup>). */
    int power() {
        return power;
    }

    /** The root mean square, over the primary state, of the last attempt's errors as shares of their tolerances. */
    double of(Attempts run, double signedStep, Tolerances tolerances) {
        double[] start = run.startState();
        double[] end = run.endState();
        double[] slope = run.startSlope();
        double[] last = trapezoidal ? run.endSlope() : run.register();
        double sum = 0;
        for (int j = 0; j < tolerances.dimension(); j++) {
            double change = end[j] - start[j];
            double error =
                    trapezoidal ? change - signedStep * (slope[j] + last[j]) / 2 : signedStep * lastGain * last[j];
            double size = Math.max(Math.abs(start[j]), Math.abs(end[j]));
            double share = error == 0 ? 0 : error / tolerances.attainable(j, size, precision * size);
            sum += share * share;
        }
        return sum == 0 ? 0 : margin * Math.sqrt(sum / tolerances.dimension());
    }

    /** Refuses a tolerance that round-off at the start of a step puts out of all reach. */
    void checkAttainable(Attempts run, Tolerances tolerances) {
        tolerances.checkAttainable(run.startState(), precision, run.startTime());
    }
}
