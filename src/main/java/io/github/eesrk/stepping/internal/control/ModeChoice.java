package io.github.eesrk.stepping.internal.control;

/**
 * Decides whether the steps vary reversibly. That costs three evaluations a step, and pays only on a long stretch of a
 * flow that neither is reset nor shows {@link Dissipation}.
 */
public final class ModeChoice {

    /** The user's choice. */
    public enum Rule {
        AUTOMATIC,
        REVERSIBLE,
        ORDINARY
    }

    private final Rule rule;
    private final Dissipation dissipation;
    private final double initialTime;
    private boolean reversible;
    private boolean wasReset;

    /** Since the start, or since the last reset. */
    private long steps;

    ModeChoice(Rule rule, Tolerances tolerances, double initialTime) {
        this.rule = rule;
        this.dissipation = new Dissipation(tolerances);
        this.initialTime = initialTime;
        this.reversible = rule == Rule.REVERSIBLE;
    }

    boolean isReversible() {
        return reversible;
    }

    void noteReset() {
        wasReset = true;
        steps = 0;
        reversible = rule == Rule.REVERSIBLE;
    }

    /** Decides for the step that starts now. */
    void update(Attempts run, double lastStep, double timeLeft) {
        if (rule != Rule.AUTOMATIC) {
            return;
        }
        steps++;
        // Where there has been one reset there may soon be another, so the time left says nothing.
        double stepsLeft = wasReset ? 0 : steps * timeLeft / Math.abs(run.startTime() - initialTime);
        boolean isLong = steps + stepsLeft >= Calibration.LONG_RUN;
        if (isLong) {
            dissipation.observe(run, lastStep);
        }
        reversible = isLong && !dissipation.isEvident();
    }
}
