package io.github.eesrk.stepping.internal.control;

import java.util.Arrays;

/**
 * Fits the rule h = level / |y''|<sup>exponent</sup> to the error estimates. Each change to the rule is irreversible,
 * so changes must die out on an orbit that recurs, yet come at once on one that does not.
 *
 * <p>Over a window of steps it keeps, for each candidate exponent, the longest level that would have met the tolerance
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

    /** Each notch of the exponent must save this much: the more the step varies, the less regular its own motion. */
    private static final double PRICE_OF_A_NOTCH = 0.05;

    /** A shorter window says too little about the exponent. */
    private static final int FEWEST_TO_CHOOSE = 8;

    /** A new rule must take less than this share of the steps. */
    private static final double WORTHWHILE = 0.8;

    /** An error that counts, and then at once falls by this factor, was that of a jump or a corner in the equations. */
    private static final double CLIFF = 1e-4;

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
    private final double[] needed = new double[CANDIDATES];

    /** For each exponent, the steps that the window would have taken from a rate of 1 at its start. */
    private final double[] cost = new double[CANDIDATES];

    private int choice = FIRST_CHOICE;
    private double window = 1;
    private long seen;
    private long unbounded;
    private int rejections;
    private double rise;
    private int idle;
    private int idleEarned;
    private double lastError;
    private double errorBefore;

    /** Errors are O(h<sup>power</sup>), and are given as shares of the tolerance. */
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
        window = 1;
        idle = 0;
        idleEarned = 0;
        openWindow();
    }

    void noteRise(double inLogOfCurvature, boolean afterWholeStep) {
        rise += inLogOfCurvature;
        smoothing.note(afterWholeStep ? exponent() * inLogOfCurvature : Double.NaN);
    }

    void noteRejection() {
        rejections++;
    }

    /**
     * Notes an accepted step.
     *
     * @param bounded whether the step was held at its longest, so that no rule would have saved on it
     * @return the size that this step has under a newly adopted rule, or NaN
     */
    double review(double step, double error, boolean bounded) {
        idle = error < idleError && !bounded ? idle + 1 : 0;
        if (error >= idleError) {
            idleEarned = Math.min(idleEarned + IDLE_FOR_EACH_BUSY, MOST_IDLE_STEPS);
        }
        boolean cliff = errorBefore > CLIFF && Math.max(lastError, error) < CLIFF * errorBefore;
        errorBefore = lastError;
        lastError = error;
        if (cliff || idle > Math.max(IDLE_STEPS_GRANTED, idleEarned)) {
            startAfresh();
        }
        double need = root * Math.log(Math.max(error, leastError) / OrdinaryControl.TARGET) - Math.log(step);
        double notch = Math.exp(SPACING * rise);
        double steps = bounded ? 0 : step;
        for (int j = 0; j < CANDIDATES; j++) {
            double referred = need - j * SPACING * rise;
            needed[j] = referred > needed[j] ? referred : needed[j];
            cost[j] += steps;
            steps *= notch;
        }
        unbounded += bounded ? 0 : 1;
        return ++seen < window ? Double.NaN : closeWindow(step);
    }

    private double closeWindow(double lastStep) {
        int best = choice;
        double present = priced(choice);
        double least = present;
        for (int j = 0; j < CANDIDATES && seen >= FEWEST_TO_CHOOSE; j++) {
            double price = priced(j);
            best = price < least ? j : best;
            least = Math.min(price, least);
        }
        // Rejections keep a poor rule cheap, by rescaling it. Then judge it by what it would cost without them.
        // A rough rule is judged so too, since it can drift with none.
        boolean troubled = rejections > 0 || smoothing.caution() > 1;
        boolean adopt = steps(best) < WORTHWHILE * unbounded || (troubled && least < 0.9 * present);
        // A wider blur is a new rule too, so it must count as a rescaling, though the step stays.
        boolean widened = smoothing.widen(seen, rejections > 0);
        double kept = widened ? lastStep : Double.NaN;
        double step = adopt ? Math.exp(-needed[best] - best * SPACING * rise) : kept;
        choice = adopt ? best : choice;
        window *= adopt && rejections == 0 ? 1 : 2;
        openWindow();
        return step;
    }

    private double steps(int candidate) {
        double steps = cost[candidate] * Math.exp(needed[candidate]);
        return Double.isNaN(steps) ? Double.POSITIVE_INFINITY : steps;
    }

    private double priced(int candidate) {
        return steps(candidate) * Math.pow(1 + PRICE_OF_A_NOTCH * candidate, smoothing.caution());
    }

    private void openWindow() {
        Arrays.fill(needed, Double.NEGATIVE_INFINITY);
        Arrays.fill(cost, 0);
        seen = 0;
        unbounded = 0;
        rise = 0;
        rejections = 0;
        smoothing.openWindow();
    }
}
