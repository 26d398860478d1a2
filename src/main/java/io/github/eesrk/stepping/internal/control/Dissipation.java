package io.github.eesrk.stepping.internal.control;

/**
 * Tells whether the flow steadily contracts or expands volumes of states. Such a flow is not reversible, so there is no
 * symmetry to pay for. Each sample is one diagonal entry of the Jacobian, times the step, and has no unit.
 */
final class Dissipation {

    private static final int STEPS_PER_SAMPLE = 2;
    private static final double MEMORY = 1 - 1.0 / 256;
    private static final double PERTURBATION = 1e-7;

    /** Stepping by this fraction of the components visits them evenly, in step with no orbit. */
    private static final double GOLDEN = 0.6180339887498949;

    /** The samples must add up to this much, which light drag does not, and to this many standard deviations. */
    private static final double LEAST_SUM = 2;

    private static final double DEVIATIONS = 3;

    private final int dimension;
    private final double[] point;
    private int stepsSinceSample;
    private double place;
    private double sum;
    private double squares;

    Dissipation(Tolerances tolerances) {
        this.dimension = tolerances.dimension();
        this.point = new double[tolerances.completeDimension()];
    }

    boolean isEvident() {
        return Math.abs(sum) > LEAST_SUM && sum * sum > DEVIATIONS * DEVIATIONS * squares;
    }

    /** Looks at the start of a step, now and then. */
    void observe(Attempts run, double step) {
        if (++stepsSinceSample < STEPS_PER_SAMPLE || dimension == 0) {
            return;
        }
        stepsSinceSample = 0;
        place += place < 1 - GOLDEN ? GOLDEN : GOLDEN - 1;
        double sample = step * diagonal(run, Math.min((int) (place * dimension), dimension - 1));
        // An outlier comes from a jump in the equations.
        sample = Math.abs(sample) < 10 ? sample : 0;
        sum = MEMORY * sum + sample;
        squares = MEMORY * squares + sample * sample;
    }

    private double diagonal(Attempts run, int component) {
        double[] y = run.startState();
        double derivative = run.startDerivative()[component];
        // A component at rest may be a flag or an index, which a perturbation would spoil.
        if (derivative == 0 || y[component] == 0) {
            return 0;
        }
        for (int j = 0; j < point.length; j++) {
            point[j] = j == component ? y[j] * (1 + PERTURBATION) : y[j];
        }
        double perturbation = point[component] - y[component];
        return (run.derivativeAt(run.startTime(), point)[component] - derivative) / perturbation;
    }
}
