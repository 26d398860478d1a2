package io.github.eesrk.adjoint.internal.sweeps;

import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * What a finished sweep found.
 *
 * @param stateFailure why the gradient by the state is not finite, or null if it is
 * @param eventOrder changes when an event passes the time of a term, or comes or goes, where the loss may jump
 */
@SuppressWarnings("ArrayRecordComponent") // It takes over the arrays of a run that has ended, and is never compared.
public record Totals(
        double loss,
        double[] stateGradient,
        @Nullable String stateFailure,
        double[] parameterGradient,
        double reconstructionError,
        long eventOrder,
        Work work) {

    /** What it took. */
    public record Work(long steps, int recomputations, long recomputedSteps, long evaluations, long products) {

        Work plus(Work other) {
            return new Work(
                    steps + other.steps,
                    recomputations + other.recomputations,
                    recomputedSteps + other.recomputedSteps,
                    evaluations + other.evaluations,
                    products + other.products);
        }
    }

    /** Adds another run's, but for the gradient by its own start. */
    public Totals plus(Totals other) {
        return new Totals(
                loss + other.loss,
                stateGradient,
                stateFailure == null ? other.stateFailure : stateFailure,
                MathArrays.ebeAdd(parameterGradient, other.parameterGradient),
                Math.max(reconstructionError, other.reconstructionError),
                eventOrder + other.eventOrder,
                work.plus(other.work));
    }

    public Totals with(double[] byState) {
        return new Totals(loss, byState, stateFailure, parameterGradient, reconstructionError, eventOrder, work);
    }

    Totals with(Work all) {
        return new Totals(loss, stateGradient, stateFailure, parameterGradient, reconstructionError, eventOrder, all);
    }
}
