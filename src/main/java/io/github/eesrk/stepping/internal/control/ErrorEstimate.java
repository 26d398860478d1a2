package io.github.eesrk.stepping.internal.control;

import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.stepping.internal.Coefficients;
import org.jspecify.annotations.Nullable;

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

    /**
     * The root mean square, over the primary state, of a trial's errors as fractions of their tolerances. Where the
     * state carries derivatives, each has its own such mean, and the result is the largest.
     *
     * @param noise for each component an error that no shorter step would remove, or null for none
     */
    double of(StepTrial trial, double signedStep, Tolerances tolerances, double @Nullable [] noise) {
        double[] start = trial.startState();
        double[] end = trial.endState();
        double[] first = trial.startDerivative();
        double[] last = trapezoidal ? trial.endDerivative() : trial.register();
        double largest = 0;
        for (int offset = 0; offset < start.length; offset += tolerances.completeDimension()) {
            // A derivative that should be zero is left with the round-off of its neighbours.
            double neighbours = offset == 0 ? 0 : tolerances.largestWeighted(end, offset);
            double sum = 0;
            for (int j = 0; j < tolerances.dimension(); j++) {
                int k = offset + j;
                double change = end[k] - start[k];
                double error =
                        trapezoidal ? change - signedStep * (first[k] + last[k]) / 2 : signedStep * lastGain * last[k];
                double size = Math.max(Math.abs(start[j]), Math.abs(end[j]));
                double floor = noise == null ? 0 : margin * noise[k];
                if (offset > 0) {
                    size = Math.max(size, Math.max(Math.abs(start[k]), Math.abs(end[k])));
                    floor += precision * neighbours / tolerances.weights()[j];
                }
                double fraction = error == 0 ? 0 : error / tolerances.attainable(j, size, floor + precision * size);
                // A derivative that does not exist, as that of a root at zero, is no reason to stop the run.
                sum += offset == 0 || Double.isFinite(fraction) ? fraction * fraction : 0;
            }
            largest = Math.max(largest, sum);
        }
        return largest == 0 ? 0 : margin * Math.sqrt(largest / tolerances.dimension());
    }

    /** Refuses a tolerance that round-off at the start of a step puts out of all reach. */
    void checkAttainable(Attempts run, Tolerances tolerances) {
        tolerances.checkAttainable(run.startState(), precision, run.startTime());
    }
}
