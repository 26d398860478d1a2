package io.github.eesrk.stepping.internal.control;

import org.hipparchus.util.MathArrays;

/**
 * What a coarse clock does to the steps. Stage times are rounded, which puts noise into equations that depend on the
 * time, and no step across a jump can be shorter than a few ticks. Shorter steps cure neither, so neither counts as
 * error. A singularity gets no such allowance, and so still stops the run.
 */
final class ClockRounding {

    /** A stage's time can be this many ticks, or ulps, from its node, since it keeps clear of the step's ends. */
    private static final double TICKS_OFF = 8;

    /** A time scale of fewer ticks than this is near the limit of the clock. */
    private static final double FEW_TICKS = 1e4;

    /** Noise can hold the steps short with no rejection, so it is also looked for at this interval. */
    private static final int STEPS_BETWEEN_CHECKS = 16;

    private final ErrorEstimate estimate;
    private final Tolerances tolerances;
    private int stepsToCheck;
    private boolean noisy;
    private double crossingStart = Double.NaN;

    /** The rate at which the logarithm of the derivative's norm grew in the last step, if that was of few ticks. */
    private double growthRate;

    private boolean singular;

    ClockRounding(ErrorEstimate estimate, Tolerances tolerances) {
        this.estimate = estimate;
        this.tolerances = tolerances;
    }

    /** The shortest step that the clock resolves. */
    static double resolution(double time) {
        return Math.max(2 * TICKS_OFF * Math.ulp(time), Double.MIN_NORMAL);
    }

    /** Notes an accepted step. Towards a singularity the derivative grows ever faster; at a jump it grows just once. */
    void noteStep(StepTrial trial, double start, double size) {
        double shortTime = FEW_TICKS * Math.ulp(start);
        double before = growthRate;
        growthRate = size < shortTime
                ? Math.log(MathArrays.safeNorm(trial.endDerivative()) / MathArrays.safeNorm(trial.startDerivative()))
                        / size
                : 0;
        singular = before * shortTime > 1 && growthRate > before;
    }

    /**
     * The trial's error beyond the clock's noise. Measuring the noise takes evaluations, so it is done only where the
     * noise may be what limits the step.
     */
    double errorOf(Attempts run, StepTrial trial, double start, double end) {
        double error = estimate.of(trial, end - start, tolerances, null);
        if (singular || !(error > 1 || noisy || --stepsToCheck < 0)) {
            return error;
        }
        stepsToCheck = STEPS_BETWEEN_CHECKS;
        noisy = false;
        if (!(estimate.of(trial, end - start, tolerances, mostNoise(trial, start)) < error)) {
            return error;
        }
        double beyondNoise = estimate.of(trial, end - start, tolerances, noise(trial, start, end));
        run.evaluateAtEnd();
        noisy = beyondNoise < error / 2;
        return beyondNoise;
    }

    /** Whether a step that cannot be shortened may pass although it misses the tolerance. Two such steps cross a jump. */
    boolean mayCross(double time, double shortest) {
        if (!(Math.abs(time - crossingStart) < Math.max(FEW_TICKS * Math.ulp(time), 4 * shortest))) {
            crossingStart = time;
        }
        return !singular && Math.abs(time - crossingStart) < 2 * shortest;
    }

    /** The noise if the time alone reversed the derivative within the step. It takes no evaluation. */
    private static double[] mostNoise(StepTrial trial, double start) {
        double[] noise = trial.endDerivative().clone();
        double[] first = trial.startDerivative();
        for (int j = 0; j < noise.length; j++) {
            noise[j] = TICKS_OFF * Math.ulp(start) * (Math.abs(first[j]) + Math.abs(noise[j]));
        }
        return noise;
    }

    /**
     * For each component, how far rounded stage times can move the step's result: their error, times the variation of
     * the derivative with the time alone. It takes three evaluations, and is zero for autonomous equations.
     */
    private static double[] noise(StepTrial trial, double start, double end) {
        double half = (end - start) / 2;
        double[] noise = new double[trial.startState().length];
        for (double[] change : trial.changesWithTime(half, start + half / 2, start + half, end - half / 2)) {
            for (int j = 0; j < noise.length; j++) {
                noise[j] += Double.isFinite(change[j]) ? TICKS_OFF * Math.ulp(start) * Math.abs(change[j]) : 0;
            }
        }
        return noise;
    }
}
