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
    private double lastGain;

    /** How much of the last step was taken. */
    private double taken = 1;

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
        lastGain = 0;
    }

    /**
     * Moves the coming step end to a fraction of the step. Half of each gain belongs to the step on either side of its
     * step end, so both halves that belong to this step shrink with it.
     */
    void endStepAt(double fraction) {
        // The fraction is one of time. A step that took a fraction of the gain would have had another density.
        double actual = Math.max(rate, lowestRate);
        double half = rate > lowestRate ? lastGain / 2 : 0;
        taken = fraction == 1 ? 1 : fraction * (actual - half) / (actual - fraction * half);
        rate -= (1 - taken) * lastGain / 2;
    }

    /** Passes a step end with the given G, held so that the step changes at most threefold. Returns the mean step. */
    double pass(double trend) {
        double gain = Math.max(-2 * rate / 3, Math.min(2 * rate, trend));
        double mean = rate + taken * gain / 2;
        leave(mean, gain);
        return 1 / mean;
    }

    /**
     * Passes a step end with G = exponent * trend / (1 + (fast * m)² + (slow / m)²), where m is the mean step. The
     * trend so fades where it changes within a step, and where a step is too short to tell it from round-off.
     *
     * @return G m for an exponent of 1
     */
    double pass(double exponent, double trend, double fast, double slow) {
        double half = taken * exponent * trend / 2;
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
                leave(rate, 0);
                return 0;
            }
            mean += correction;
            rise = trend * share * step;
            if (Math.abs(correction) <= CONVERGED * actual) {
                break;
            }
        }
        rise *= taken;
        leave(mean, 2 * (mean - rate) / taken);
        return rise;
    }

    private void leave(double mean, double gain) {
        rate = mean + gain / 2;
        lastGain = gain;
        taken = 1;
    }
}
