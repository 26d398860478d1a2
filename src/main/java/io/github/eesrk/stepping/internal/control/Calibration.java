package io.github.eesrk.stepping.internal.control;

import java.util.Arrays;

/**
 * Fits the rule h = level / |y''|<sup>exponent</sup> to the error estimates. Each change to the rule is irreversible,
 * so changes must die out on an orbit that recurs, yet come at once on one that does not.
 *
 * <p>Over a window of steps it keeps, for each candidate exponent, the highest level that would have met the tolerance
 * throughout, and the steps that this would have taken. At the window's end the best rule is adopted if it saves much.
 * The window then doubles, unless it brought a saving and no rejection. Once it outlasts the orbit, nothing changes.
 */
final class Calibration {

    /** Fewer steps may be all of a run, or its unsettled start. Over so few, drift is no larger than other errors. */
    static final int LONG_RUN = 512;

    /** Exponents run from 0, a fixed step, to 5/6. Kepler orbits want 3/7 to 3/4, by their units; steep walls 1/6. */
    private static final int CANDIDATES = 11;

    private static final double SPACING = 1.0 / 12;
    private static final int FIRST_CHOICE = 5;

    /** Each higher exponent must save this much: the more the step varies, the less regular its own motion. */
    private static final double PENALTY_PER_CANDIDATE = 0.05;

    /** A shorter window says too little about the exponent. */
    private static final int FEWEST_TO_CHOOSE = 8;

    /** A new rule must take less than this fraction of the steps. */
    private static final double WORTHWHILE = 0.8;

    /** An error that counts, and then at once falls by this factor, was that of a jump or a corner in the equations. */
    private static final double FALL_AFTER_JUMP = 1e-4;

    /** An idle step could have been four times as long. Any rule may spend this many in a row before it is dropped. */
    private static final int IDLE_STEPS_GRANTED = 2000;

    /** At a tight tolerance one flight between walls takes more, so busy steps earn idle ones. */
    private static final int IDLE_FOR_EACH_BUSY = 20;

    private static final int MOST_IDLE_STEPS = 100_000;

    private final double root;
    private final double leastError;
    private final double idleError;
    private final Smoothing smoothing = new Smoothing();

    /** For each exponent, the highest log(1/h) that was needed, referred to the window's start. */
    private final double[] neededLogDensity = new double[CANDIDATES];

    /** For each exponent, the steps that the window would have taken from a density of 1 at its start. */
    private final double[] stepsAtUnitDensity = new double[CANDIDATES];

    private int choice = FIRST_CHOICE;

    /** The highest candidate allowed. A higher exponent would undo the smoothing that a rough rule has been given. */
    private int highestChoice = CANDIDATES - 1;

    private boolean wasRough;
    private double windowLength = 1;
    private long stepsInWindow;
    private long stepsBelowLongest;
    private int rejections;

    /** Of log |y''|, since the window's start. */
    private double rise;

    private int idle;
    private int idleEarned;
    private double lastError;
    private double errorBefore;

    /** Errors are O(h<sup>power</sup>), and are given as fractions of the tolerance. */
    Calibration(int power) {
        root = 1.0 / power;
        leastError = OrdinaryControl.TARGET * Math.pow(OrdinaryControl.MOST_GROWTH, -power);
        idleError = Math.pow(4, -power);
        openWindow();
    }

    double exponent() {
        return choice * SPACING;
    }

    double smoothing() {
        return smoothing.width();
    }

    /** Forgets how long the orbit takes to recur. */
    void startAfresh() {
        highestChoice = CANDIDATES - 1;
        wasRough = false;
        windowLength = 1;
        idle = 0;
        idleEarned = 0;
        openWindow();
    }

    void noteRise(double inLogOfCurvature) {
        rise += inLogOfCurvature;
        smoothing.note(exponent() * inLogOfCurvature);
    }

    void noteRejection() {
        rejections++;
    }

    /**
     * Notes an accepted step.
     *
     * @param atLongest whether the step was held at its longest, so that no rule would have saved on it
     * @return the size that this step has under a newly adopted rule, or NaN
     */
    double review(double step, double error, boolean atLongest) {
        idle = error < idleError && !atLongest ? idle + 1 : 0;
        if (error >= idleError) {
            idleEarned = Math.min(idleEarned + IDLE_FOR_EACH_BUSY, MOST_IDLE_STEPS);
        }
        boolean jumped = errorBefore > FALL_AFTER_JUMP && Math.max(lastError, error) < FALL_AFTER_JUMP * errorBefore;
        errorBefore = lastError;
        lastError = error;
        if (jumped || idle > Math.max(IDLE_STEPS_GRANTED, idleEarned)) {
            startAfresh();
        }
        double needed = root * Math.log(Math.max(error, leastError) / OrdinaryControl.TARGET) - Math.log(step);
        double densityRatio = Math.exp(SPACING * rise);
        double steps = atLongest ? 0 : step;
        for (int j = 0; j < CANDIDATES; j++) {
            double referred = needed - j * SPACING * rise;
            neededLogDensity[j] = referred > neededLogDensity[j] ? referred : neededLogDensity[j];
            stepsAtUnitDensity[j] += steps;
            steps *= densityRatio;
        }
        stepsBelowLongest += atLongest ? 0 : 1;
        return ++stepsInWindow < windowLength ? Double.NaN : closeWindow(step);
    }

    private double closeWindow(double lastStep) {
        boolean settled = stepsInWindow >= LONG_RUN;
        if (settled && smoothing.isRough()) {
            wasRough = true;
            highestChoice = smoothing.isWidest() ? Math.max(0, choice - 1) : choice;
        }
        int best = bestCandidate();
        boolean adopt = isWorthAdopting(best);
        // Wider smoothing is a new rule too, so it must count as a rescaling, though the step stays.
        double kept = settled && smoothing.widen(rejections > 0) ? lastStep : Double.NaN;
        double step = adopt ? Math.exp(-neededLogDensity[best] - best * SPACING * rise) : kept;
        if (adopt && best < choice && wasRough) {
            // Only halfway back is allowed, so the choice cannot alternate between a rough rule and a costly one.
            highestChoice = (choice + best) / 2;
        }
        choice = adopt ? best : choice;
        windowLength *= adopt && rejections == 0 ? 1 : 2;
        openWindow();
        return step;
    }

    private int bestCandidate() {
        int best = Math.min(choice, highestChoice);
        for (int j = 0; j <= highestChoice && stepsInWindow >= FEWEST_TO_CHOOSE; j++) {
            best = penalisedSteps(j) < penalisedSteps(best) ? j : best;
        }
        return best;
    }

    private boolean isWorthAdopting(int best) {
        // Rejections keep a poor rule cheap, by rescaling it. Then judge it by what it would cost without them.
        // A rule that has been rough is judged so too, since it can drift with none.
        boolean troubled = rejections > 0 || wasRough;
        return choice > highestChoice
                || steps(best) < WORTHWHILE * stepsBelowLongest
                || (troubled && penalisedSteps(best) < 0.9 * penalisedSteps(choice));
    }

    private double steps(int candidate) {
        double steps = stepsAtUnitDensity[candidate] * Math.exp(neededLogDensity[candidate]);
        return Double.isNaN(steps) ? Double.POSITIVE_INFINITY : steps;
    }

    private double penalisedSteps(int candidate) {
        return steps(candidate) * (1 + PENALTY_PER_CANDIDATE * candidate);
    }

    private void openWindow() {
        Arrays.fill(neededLogDensity, Double.NEGATIVE_INFINITY);
        Arrays.fill(stepsAtUnitDensity, 0);
        stepsInWindow = 0;
        stepsBelowLongest = 0;
        rise = 0;
        rejections = 0;
        smoothing.openWindow();
    }
}
