package io.github.eesrk.adjoint.internal.sweeps;

/** A run's gradient as it was at some moment, so that a rejected attempt can be undone. */
final class Savepoint {

    private final AdjointRun run;
    private final double[] stateGradient;
    private final double[] parameterGradient;

    Savepoint(AdjointRun run) {
        this.run = run;
        this.stateGradient = run.stateGradient().clone();
        this.parameterGradient = run.parameterGradient().clone();
    }

    void save() {
        System.arraycopy(run.stateGradient(), 0, stateGradient, 0, stateGradient.length);
        System.arraycopy(run.parameterGradient(), 0, parameterGradient, 0, parameterGradient.length);
    }

    void restore() {
        System.arraycopy(stateGradient, 0, run.stateGradient(), 0, stateGradient.length);
        System.arraycopy(parameterGradient, 0, run.parameterGradient(), 0, parameterGradient.length);
    }

    /** Adds a multiple of how far each parameter's gradient has moved since. */
    void addParameterChanges(double factor, double[] sums) {
        for (int k = 0; k < sums.length; k++) {
            sums[k] += factor * Math.abs(run.parameterGradient()[k] - parameterGradient[k]);
        }
    }
}
