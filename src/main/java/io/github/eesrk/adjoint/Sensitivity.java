package io.github.eesrk.adjoint;

import io.github.eesrk.adjoint.internal.sweeps.Totals;
import io.github.eesrk.internal.Checks;

/** A loss, its gradient, and what it took to get them. Immutable. */
public final class Sensitivity {

    final Totals totals;
    private final Totals.Work work;

    Sensitivity(Totals totals) {
        this.totals = totals;
        this.work = totals.work();
    }

    /** {@return the sum of the terms, which is the same under every strategy} */
    public double loss() {
        return totals.loss();
    }

    /**
     * {@return a copy of the loss's derivatives with respect to the initial state} For a mini-batch they are those by
     * each start in turn.
     *
     * @throws org.hipparchus.exception.MathIllegalStateException if one is not finite, as that of √y is at 0
     */
    public double[] stateGradient() {
        String failure = totals.stateFailure();
        if (failure != null) {
            throw Checks.failedRun(failure);
        }
        return totals.stateGradient().clone();
    }

    /** {@return a copy of the loss's derivatives with respect to the parameters} */
    public double[] parameterGradient() {
        return totals.parameterGradient().clone();
    }

    /**
     * The largest relative error, as {@link Strategy} measures it, among the reconstructions that went into the
     * gradient. Stretches that were recomputed do not count.
     *
     * @return at most the relative tolerance, and 0 if only exact states were used
     */
    public double reconstructionError() {
        return totals.reconstructionError();
    }

    /** {@return the number of stretches that the self-checking strategy rejected and recomputed} */
    public int recomputations() {
        return work.recomputations();
    }

    /** {@return the number of steps in the run} */
    public long steps() {
        return work.steps();
    }

    /** {@return how many further forward steps were taken to recompute states from checkpoints} */
    public long recomputedSteps() {
        return work.recomputedSteps();
    }

    /** {@return the number of calls to {@code computeDerivatives}} */
    public long evaluations() {
        return work.evaluations();
    }

    /** {@return the number of calls to {@code addVectorJacobianProduct}} */
    public long vectorJacobianProducts() {
        return work.products();
    }

    @Override
    public String toString() {
        return "loss " + loss() + " after " + work.steps() + " steps; reconstruction error " + reconstructionError()
                + ", "
                + work.recomputations() + " recomputations, " + work.recomputedSteps() + " recomputed steps, "
                + work.evaluations() + " evaluations, " + work.products() + " vector-Jacobian products";
    }
}
