package io.github.eesrk.stepping.internal.control;

/**
 * The size of the step, and its reversible change from one step to the next (Hairer and Söderlind, "Explicit, time
 * reversible, adaptive step size control", 2005).
 *
 * <p>What is kept is the rate 1/h. At each step end it gains G, the speed at which its logarithm should rise there. If
 * G depends only on the state and on the mean of the two rates, and changes sign with time, then a run backwards
 * retraces the steps. The rate may pass beyond the bounds on the step and come back, so these cost no symmetry.
 */
final class StepDensity {

    private static final int MOST_ITERATIONS = 12;

    /** Newton's method squares this, so what is left is below the round-off in G. */
    private static final double CONVERGED = 1e-4;

    private final double shortest;
    private final double longest;
    private final double lowestRate;
    private double rate;

    StepDensity(double shortest, double longest) {
        this.shortest = shortest;
        this.longest = longest;
        this.lowestRate = 1 / longest;
    }

    double step() {
        return isAtLongest() ? longest : Math.max(1 / rate, shortest);
    }

    boolean isAtLongest() {
        return rate <= lowestRate;
    }

    /** Sets the step outright, which cannot be retraced. */
    void setStep(double step) {
        // While steps stay at the longest, the gains add up to the logarithm of the change.
        rate = step <= longest ? 1 / step : lowestRate * (1 - Math.log(step / longest));
    }

    /** Passes a step end with the given G, held so that the step changes at most threefold. Returns the mean step. */
    double pass(double trend) {
        double gain = Math.max(-2 * rate / 3, Math.min(2 * rate, trend));
        rate += gain;
        return 1 / (rate - gain / 2);
    }

    /**
     * Passes a step end with G = exponent * trend / (1 + (fast * m)² + (slow / m)²), where m is the mean step. The
     * trend so fades where it changes within a step, and where a step is too short to tell it from round-off.
     *
     * @return G m for an exponent of 1
     */
    double pass(double exponent, double trend, double fast, double slow) {
        double half = exponent * trend / 2;
        double mean = rate;
        double rise = 0;
        for (int i = 0; i < MOST_ITERATIONS; i++) {
            double actual = Math.max(mean, lowestRate);
            double step = 1 / actual;
            double tooLong = (fast * step) * (fast * step);
            double tooShort = (slow * actual) * (slow * actual);
            double share = 1 / (1 + tooLong + tooShort);
            double shareSlope = mean > lowestRate ? 2 * share * share * step * (tooLong - tooShort) : 0;
            double correction = (rate + half * share - mean) / (1 - half * shareSlope);
            if (!Double.isFinite(correction)) {
                return 0;
            }
            mean += correction;
            rise = trend * share * step;
            if (Math.abs(correction) <= CONVERGED * actual) {
                break;
            }
        }
        rate = 2 * mean - rate;
        return rise;
    }
}
