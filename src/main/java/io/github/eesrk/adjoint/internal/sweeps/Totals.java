package io.github.eesrk.adjoint.internal.sweeps;

/** What a finished sweep found. */
@SuppressWarnings("ArrayRecordComponent") // It takes over the arrays of a run that has ended, and is never compared.
public record Totals(
        double loss, double[] stateGradient, double[] parameterGradient, double reconstructionError, Work work) {

    /** What it took. */
    public record Work(long steps, int recomputations, long recomputedSteps, long evaluations, long products) {}
}
