package io.github.eesrk.stepping.internal.control;

import io.github.eesrk.stepping.internal.StateChecks;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.nonstiff.StepsizeHelper;

/**
 * Steps that each meet a tolerance. An ordinary control sets each step from the error of the one before, which a run
 * backwards would not retrace, and so the energy drifts. Here {@link CurvatureControl} varies the step reversibly, and the errors
 * only correct that rule, ever more rarely, through {@link Calibration}. Where there is {@link Dissipation}, the
 * control is the ordinary one.
 */
final class ToleranceSteps extends AdaptiveSteps {

    /** A trial that is not finite although this much shorter than the longest may have met the edge of the domain. */
    private static final double CREEPING = 1e-9;

    private final Tolerances tolerances;
    private final ErrorEstimate estimate;
    private final Calibration calibration;
    private final CurvatureControl curvature;
    private final Dissipation dissipation;
    private final double initialStep;
    private double lastStep;
    private double lastError;
    private boolean lastWasRetried;
    private double longestTrial;

    ToleranceSteps(Attempts run, double finalTime, StepsizeHelper settings, ErrorEstimate estimate, StepCounts counts) {
        super(run, finalTime, settings, counts);
        int complete = run.startState().length;
        this.tolerances = new Tolerances(settings);
        this.estimate = estimate;
        this.calibration = new Calibration(estimate.power());
        this.curvature = new CurvatureControl(run, tolerances.weights(), complete);
        this.dissipation = new Dissipation(run, tolerances.dimension(), complete);
        this.initialStep = settings.getInitialStep();
    }

    @Override
    double takeStep() {
        estimate.checkAttainable(run, tolerances);
        if (continuing) {
            chooseNext();
        } else {
            begin();
        }
        double start = run.startTime();
        double shortest = shortestAt(start);
        if (shortest > maxStep) {
            throw new StepTooShortException(maxStep, shortest, start, "the greatest step hardly moves the clock");
        }
        lastWasRetried = false;
        while (true) {
            double step = Math.max(density.step(), shortest);
            double end = attempt(step);
            lastStep = Math.abs(end - start);
            longestTrial = Math.max(longestTrial, lastStep);
            lastError = estimate.of(run, end - start, tolerances);
            boolean finite = isFinite(run.endState());
            if (lastError <= 1 && finite && isFinite(run.endSlope())) {
                return end;
            }
            reject(Math.min(step, lastStep) <= shortest, finite && lastError > 1 ? lastError : Double.NaN);
        }
    }

    private void begin() {
        double time = run.startTime();
        double[] slope = run.startSlope();
        for (int j = 0; j < slope.length; j++) {
            if (!Double.isFinite(slope[j])) {
                throw StateChecks.notFinite(j, slope[j], time);
            }
        }
        // A reset cannot be retraced, and what came before it says little about what follows.
        calibration.startAfresh();
        if (counts.accepted > 0) {
            rescale(Math.min(density.step(), calibration.fitted(lastStep, lastError)));
        } else if (initialStep > 0) {
            density.setStep(initialStep);
        } else {
            double room = direction * Math.min(maxStep, Math.abs(finalTime - time));
            density.setStep(Math.min(maxStep, FirstStep.guess(run, tolerances, estimate.power(), room)));
        }
    }

    private void chooseNext() {
        boolean wasOrdinary = dissipation.isEvident();
        dissipation.observe(lastStep);
        if (dissipation.isEvident()) {
            double fitted = Math.min(calibration.fitted(lastStep, lastError), lastWasRetried ? lastStep : maxStep);
            if (fitted < maxStep || !density.isAtLongest()) {
                rescale(fitted);
            }
            return;
        }
        if (wasOrdinary) {
            calibration.startAfresh();
        }
        double adopted = calibration.review(lastStep, lastError, density.isAtLongest());
        if (adopted > 0) {
            rescale(adopted);
        }
        double time = run.startTime();
        double delta = direction * curvature.reach(lastStep);
        if (delta != 0 && spans(time + delta) && spans(time - delta)) {
            calibration.noteRise(curvature.steer(density, calibration.exponent(), calibration.smoothing(), delta));
        }
    }

    /** The error is NaN for a trial that was not finite. */
    private void reject(boolean atShortest, double error) {
        counts.rejected++;
        lastWasRetried = true;
        double time = run.startTime();
        double shorter = calibration.fitted(lastStep, error);
        if (Double.isNaN(error)) {
            if (atShortest || isCreeping()) {
                throw notFinite(time);
            }
        } else if (atShortest) {
            throw new StepTooShortException(
                    shorter,
                    shortestAt(time),
                    time,
                    "the solution may blow up there, or the equations be stiff, or jump by too much for the tolerance");
        }
        calibration.noteRejection();
        rescale(shorter);
    }

    /** At the edge of its domain a state can stall, by round-off, while the time creeps on for ever. */
    private boolean isCreeping() {
        double[] y = run.startState();
        double[] slope = run.startSlope();
        for (int j = 0; j < y.length && lastStep < CREEPING * longestTrial; j++) {
            if (slope[j] != 0 && lastStep * Math.abs(slope[j]) < 1000 * Math.ulp(y[j])) {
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
