package io.github.eesrk.stepping.internal.control;

import io.github.eesrk.stepping.internal.StateChecks;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.nonstiff.StepsizeHelper;

/**
 * Steps that each meet a tolerance. The {@link OrdinaryControl} sets each step from the errors before it, and so the
 * energy drifts. Under reversible control {@link CurvatureControl} varies the step instead, and the errors only correct
 * that rule, ever more rarely, through {@link Calibration}. {@link ModeChoice} decides between the two.
 */
final class ToleranceSteps extends AdaptiveSteps {

    /** A trial that is not finite although this much shorter than the longest may have met the edge of the domain. */
    private static final double CREEPING = 1e-9;

    /** Ordinary control looks this many steps ahead, and makes them equal if they reach the final time. */
    private static final int EVEN_STEPS = 4;

    private final Tolerances tolerances;
    private final ErrorEstimate estimate;
    private final boolean realPartsOnly;
    private final ModeChoice mode;
    private final OrdinaryControl ordinary;
    private final Calibration calibration;
    private final CurvatureControl curvature;
    private final ClockRounding clock;
    private final double initialStep;

    private double lastStart;
    private double lastStep;
    private double lastError;
    private boolean lastWasRetried;
    private double longestTrial;

    /** The longest piece of the planned step that has been taken, and its error. */
    private double longestPiece;

    private double pieceError;

    /** The step that suited the solution just after the last reset. The next reset is likely to be similar. */
    private double stepAfterReset = Double.POSITIVE_INFINITY;

    ToleranceSteps(
            Attempts run,
            double finalTime,
            StepsizeHelper settings,
            StepCounts counts,
            ErrorEstimate estimate,
            ModeChoice.Rule rule,
            boolean realPartsOnly) {
        super(run, finalTime, settings, counts);
        this.tolerances = new Tolerances(settings, run.startState().length);
        this.estimate = estimate;
        this.realPartsOnly = realPartsOnly;
        this.mode = new ModeChoice(rule, tolerances, run.startTime());
        this.ordinary = new OrdinaryControl(estimate.power());
        this.calibration = new Calibration(estimate.power());
        this.curvature = new CurvatureControl(tolerances);
        this.clock = new ClockRounding(estimate, tolerances);
        this.initialStep = settings.getInitialStep();
    }

    @Override
    boolean isReversible() {
        return mode.isReversible();
    }

    @Override
    double takeStep() {
        estimate.checkAttainable(run, tolerances);
        boolean afterReset = !continuing && lastStep > 0;
        boolean rest = mode.isReversible() && shouldTakeRest();
        if (!continuing) {
            begin();
        } else if (!rest) {
            chooseNext();
        }
        double start = run.startTime();
        double shortest = shortestAt(start);
        if (shortest > maxStep) {
            throw new StepTooShortException(maxStep, shortest, start, "the greatest step hardly moves the clock");
        }
        lastStart = start;
        lastWasRetried = false;
        double end = rest ? attemptRest() : attemptNew(shortest);
        while (!judge(start, end, shortest)) {
            end = attemptNew(shortest);
        }
        clock.noteStep(run, start, lastStep);
        if (lastStep > longestPiece) {
            longestPiece = lastStep;
            pieceError = lastError;
        }
        if (afterReset) {
            stepAfterReset = ordinary.next(lastStep, lastError, plannedStep);
        }
        return end;
    }

    private void begin() {
        double time = run.startTime();
        double[] derivative = run.startDerivative();
        for (int j = 0; j < derivative.length; j++) {
            if (!Double.isFinite(derivative[j])) {
                throw StateChecks.notFinite(j, derivative[j], time);
            }
        }
        if (lastStep > 0) {
            // A reset cannot be retraced, and the trends before it say little about what follows.
            mode.noteReset();
            calibration.startAfresh();
            ordinary.forget();
            rescale(Math.min(ordinaryStep(), stepAfterReset));
            ordinary.forget();
        } else if (initialStep > 0) {
            density.setStep(initialStep);
        } else {
            double guess = FirstStep.guess(run, tolerances, estimate.power(), finalTime - time, maxStep);
            density.setStep(Math.min(maxStep, guess));
        }
    }

    private void chooseNext() {
        boolean wasReversible = mode.isReversible();
        mode.update(run, lastStep, timeLeft());
        if (!mode.isReversible()) {
            double step = Math.min(ordinaryStep(), lastWasRetried ? plannedStep : maxStep);
            if (step < maxStep || !density.isAtLongest()) {
                rescale(step);
            }
            return;
        }
        ordinary.forget();
        if (!wasReversible) {
            calibration.startAfresh();
        }
        boolean whole = !wasReversible || pieceError == 0 || longestPiece > 0.999 * plannedStep;
        double error = whole ? pieceError : pieceError * Math.pow(plannedStep / longestPiece, estimate.power());
        double adopted = calibration.review(plannedStep, error, density.isAtLongest());
        if (adopted > 0) {
            rescale(adopted);
        }
        calibration.noteRise(curvature.pass(this, calibration.exponent(), calibration.smoothing()));
    }

    /** Growth is measured on the part of the last step that the run kept, since an event may have dropped the rest. */
    private double ordinaryStep() {
        double kept = Math.abs(run.startTime() - lastStart);
        double planned = density.step();
        return Math.min(
                ordinary.next(lastStep, lastError, planned), Math.max(planned, OrdinaryControl.MOST_GROWTH * kept));
    }

    private double attemptNew(double shortest) {
        longestPiece = 0;
        double step = Math.max(density.step(), shortest);
        double left = timeLeft();
        if (!mode.isReversible() && left > step && left < EVEN_STEPS * step && !(lastStep == 0 && initialStep > 0)) {
            step = Math.max(left / Math.ceil(left / step), shortest);
        }
        return attempt(step);
    }

    /** Returns whether the last attempt stands. If not, it shortens the step, or throws if it cannot. */
    private boolean judge(double start, double end, double shortest) {
        lastStep = Math.abs(end - start);
        longestTrial = Math.max(longestTrial, lastStep);
        boolean atShortest = Math.min(plannedStep, lastStep) <= shortest;
        double error = isFinite(run.endState()) ? errorOf(start, end) : Double.NaN;
        if (error > 1 && atShortest && isExcused(start, end, shortest)) {
            error = OrdinaryControl.TARGET;
        }
        if (error <= 1 && isFinite(run.endDerivative())) {
            lastError = error;
            return true;
        }
        counts.rejected++;
        lastWasRetried = true;
        double shorter = ordinary.retry(lastStep, error > 1 ? error : Double.NaN);
        if (error > 1 && atShortest) {
            throw new StepTooShortException(shorter, shortest, start, causeOfShortStep(start, end));
        }
        if (!(error > 1) && (atShortest || isCreeping())) {
            throw notFinite(start);
        }
        calibration.noteRejection();
        rescale(shorter);
        return false;
    }

    private double errorOf(double start, double end) {
        return clock.errorOf(run, realPartsOnly ? run : run.withAllParts(), start, end);
    }

    /** The user's least step binds the state as it does in Hipparchus, but lets its derivatives cross a corner. */
    private boolean isExcused(double start, double end, double shortest) {
        return (shortest > minStep || stateMeetsTolerance(start, end)) && clock.mayCross(start, shortest);
    }

    private boolean stateMeetsTolerance(double start, double end) {
        return estimate.of(run, end - start, tolerances, null) <= 1;
    }

    private String causeOfShortStep(double start, double end) {
        return stateMeetsTolerance(start, end)
                ? "the derivatives that the state carries miss the tolerance; setStepsFromRealParts(true) ignores them"
                : "the solution may blow up there, or the equations be stiff, or jump by too much for the tolerance";
    }

    /** At the edge of its domain a state can stall, by round-off, while the time creeps on for ever. */
    private boolean isCreeping() {
        double[] y = run.startState();
        double[] derivative = run.startDerivative();
        for (int j = 0; j < y.length && lastStep < CREEPING * longestTrial; j++) {
            if (derivative[j] != 0 && lastStep * Math.abs(derivative[j]) < 1000 * Math.ulp(y[j])) {
                return true;
            }
        }
        return false;
    }

    private void rescale(double step) {
        counts.rescalings++;
        density.setStep(Math.min(step, Double.MAX_VALUE));
    }

    private MathRuntimeException notFinite(double time) {
        double[] end = run.endState();
        for (int j = 0; j < end.length; j++) {
            if (Double.isInfinite(end[j])) {
                return StateChecks.notFinite(j, end[j], time);
            }
        }
        return StateChecks.notFinite(0, Double.NaN, time);
    }

    private static boolean isFinite(double[] values) {
        for (double value : values) {
            if (!Double.isFinite(value)) {
                return false;
            }
        }
        return true;
    }
}
