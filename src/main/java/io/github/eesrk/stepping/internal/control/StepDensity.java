package io.github.eesrk.stepping.internal.control;

/**
 * The size of the step, and its reversible change from one step to the next (Hairer and Söderlind, "Explicit, time
 * reversible, adaptive step size control", 2005).
 *
 * <p>What is kept is the density 1/h. At each step end it gains G, the rate at which its logarithm should rise there. If
 * G depends only on the state and on the mean of the two densities, and changes sign with time, then a run backwards
 * retraces the steps. The density may pass beyond the bounds on the step and come back, so these cost no symmetry.
 */
final class StepDensity {

    private static final int MOST_ITERATIONS = 12;

    /** Newton's method squares this, so what is left is below the round-off in G. */
    private static final double CONVERGED = 1e-4;

    private final double shortest;
    private final double longest;
    private final double leastDensity;
    private double density;

    StepDensity(double shortest, double longest) {
        this.shortest = shortest;
        this.longest = longest;
        this.leastDensity = 1 / longest;
    }

    double step() {
        return isAtLongest() ? longest : Math.max(1 / density, shortest);
    }

    boolean isAtLongest() {
        return density <= leastDensity;
    }

    /** Sets the step outright, which cannot be retraced. */
    void setStep(double step) {
        // While steps stay at the longest, the gains add up to the logarithm of the change.
        density = step <= longest ? 1 / step : leastDensity * (1 - Math.log(step / longest));
    }

    /** Passes a step end with the given G, held so that the step changes at most threefold. Returns the mean step. */
    double pass(double trend) {
        double gain = Math.max(-2 * density / 3, Math.min(2 * density, trend));
        density += gain;
        return 1 / (density - gain / 2);
    }

    /**
     * Passes a step end with G = exponent * trend / (1 + (fast * m)² + (slow / m)²), where m is the mean step. The
     * trend so fades where it changes within a step, and where a step is too short to tell it from round-off.
     *
     * @return G m for an exponent of 1
     */
    double pass(double exponent, double trend, double fast, double slow) {
        double half = exponent * trend / 2;
        double mean = density;
        double rise = 0;
        for (int i = 0; i < MOST_ITERATIONS; i++) {
            double actual = Math.max(mean, leastDensity);
            double step = 1 / actual;
            double tooLong = (fast * step) * (fast * step);
            double tooShort = (slow * actual) * (slow * actual);
            double weight = 1 / (1 + tooLong + tooShort);
            double weightDerivative = mean > leastDensity ? 2 * weight * weight * step * (tooLong - tooShort) : 0;
            double correction = (density + half * weight - mean) / (1 - half * weightDerivative);
            if (!Double.isFinite(correction)) {
                return 0;
            }
            mean += correction;
            rise = trend * weight * step;
            if (Math.abs(correction) <= CONVERGED * actual) {
                break;
            }
        }
        density = 2 * mean - density;
        return rise;
    }
}
