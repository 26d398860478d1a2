package io.github.eesrk.adjoint;

/** A loss, its gradient, and what it took to get them. Immutable. */
public final class Sensitivity {

    record Work(long steps, int recomputations, long recomputedSteps, long evaluations, long products) {}

    private final double loss;
    private final double[] stateGradient;
    private final double[] parameterGradient;
    private final double reconstructionError;
    private final Work work;

    Sensitivity(
            double loss, double[] stateGradient, double[] parameterGradient, double reconstructionError, Work work) {
        this.loss = loss;
        this.stateGradient = stateGradient.clone();
        this.parameterGradient = parameterGradient.clone();
        this.reconstructionError = reconstructionError;
        this.work = work;
    }

    /** {@return the sum of the terms, which is the same under every strategy} */
    public double loss() {
        return loss;
    }

    /** {@return a copy of the loss's derivatives with respect to the initial state} */
    public double[] stateGradient() {
        return stateGradient.clone();
    }

    /** {@return a copy of the loss's derivatives with respect to the parameters} */
    public double[] parameterGradient() {
        return parameterGradient.clone();
    }

    /**
     * The largest relative error, as {@link Strategy} measures it, among the reconstructions that went into the
     * gradient. Stretches that were recomputed do not count.
     *
     * @return at most the relative tolerance, and 0 if only exact states were used
     */
    public double reconstructionError() {
        return reconstructionError;
    }

    /** {@return the number of stretches that the self-checking strategy rejected and recomputed} */
    public int recomputations() {
        return work.recomputations;
    }

    /** {@return the number of steps in the run} */
    public long steps() {
        return work.steps;
    }

    /** {@return how many further forward steps were taken to recompute states from checkpoints} */
    public long recomputedSteps() {
        return work.recomputedSteps;
    }

    /** {@return the number of calls to {@code computeDerivatives}} */
    public long evaluations() {
        return work.evaluations;
    }

    /** {@return the number of calls to {@code addVectorJacobianProduct}} */
    public long vectorJacobianProducts() {
        return work.products;
    }

    @Override
    public String toString() {
        return "loss " + loss + " after " + work.steps + " steps; reconstruction error " + reconstructionError + ", "
                + work.recomputations + " recomputations, " + work.recomputedSteps + " recomputed steps, "
                + work.evaluations + " evaluations, " + work.products + " vector-Jacobian products";
    }
}
