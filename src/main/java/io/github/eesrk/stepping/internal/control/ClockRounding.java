package io.github.eesrk.stepping.internal.control;

/**
 * What a coarse clock does to the steps. Stage times are rounded, which puts noise into equations that depend on the
 * time, and no step can be shorter than a few ticks. Shorter steps cure neither, so neither counts as error.
 */
final class ClockRounding {

    /** The clock is trusted to this many units in the last place. */
    private static final double TICKS = 4;

    /** A step of fewer ticks is closing in on a jump or a singularity, whose error is not noise. */
    private static final double TICKS_IN_A_SMOOTH_STEP = 1000;

    private double crossingStart = Double.NaN;

    /** The shortest step that the clock resolves. */
    static double resolution(double time) {
        return Math.max(TICKS * Math.ulp(time), Double.MIN_NORMAL);
    }

    static boolean resolvesWell(double start, double end) {
        return Math.abs(end - start) >= TICKS_IN_A_SMOOTH_STEP * Math.ulp(start);
    }

    /** The noise if the time alone turned the derivative about within the step. It takes no evaluation. */
    static double[] mostNoise(Trial trial, double start) {
        double[] noise = trial.endDerivative().clone();
        double[] first = trial.startDerivative();
        for (int j = 0; j < noise.length; j++) {
            noise[j] = resolution(start) * (Math.abs(first[j]) + Math.abs(noise[j]));
        }
        return noise;
    }

    /**
     * For each component, how far rounded stage times can move the step's result: the clock's resolution times the
     * variation of the derivative with the time alone. It takes three evaluations, and is zero for autonomous equations.
     */
    static double[] noise(Trial trial, double start, double end) {
        double half = (end - start) / 2;
        double[] noise = new double[trial.startState().length];
        for (double[] change : trial.changesWithTime(half, start + half / 2, start + half, end - half / 2)) {
            for (int j = 0; j < noise.length; j++) {
                noise[j] += Double.isFinite(change[j]) ? resolution(start) * Math.abs(change[j]) : 0;
            }
        }
        return noise;
    }

    /**
     * Whether a step that cannot be shortened may pass although it misses the tolerance. A jump is over within two
     * such steps. A singularity, or chattering about a switch, soon asks for a third.
     */
    boolean mayCross(double time, double shortest) {
        if (!(Math.abs(time - crossingStart) < TICKS_IN_A_SMOOTH_STEP / TICKS * shortest)) {
            crossingStart = time;
        }
        return Math.abs(time - crossingStart) < 2 * shortest;
    }
}
