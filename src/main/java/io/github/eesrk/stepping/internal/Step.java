package io.github.eesrk.stepping.internal;

/**
 * One method's step on given equations: take it, and pull a gradient back through it. Wherever a method takes {@code
 * from} and {@code to}, they may be the same array. Not thread-safe.
 */
public interface Step {

    /** Stands for a remainder that starts as zero and is dropped. */
    double[] NO_REMAINDER = {};

    /** Adds v·∂f/∂y to one sum and v·∂f/∂p to the other. */
    @FunctionalInterface
    interface VectorJacobianProduct {
        void add(double t, double[] y, double[] v, double[] stateSum, double[] parameterSum);
    }

    /** The transposed derivative of a step, with the working arrays that only gradients need. */
    interface Adjoint {

        /** Turns a gradient with respect to the end of the step from (t, y) into one with respect to y. */
        void pullBack(double t, double h, double[] y, double[] stateGradient, double[] parameterSum);

        /** How many vector-Jacobian products it has taken. */
        long products();
    }

    /** Takes one step of signed size h, whose result depends on no earlier one. */
    default void take(double t, double h, double[] from, double[] to) {
        take(t, h, from, to, NO_REMAINDER);
    }

    /**
     * Takes one step of a run. If the method {@link StepMethod#isCompensated}, the remainder holds what rounding left
     * out of {@code from}, and then what it left out of {@code to}. Whoever wants a step again must keep both.
     */
    void take(double t, double h, double[] from, double[] to, double[] remainder);

    /** As {@link #take}, bit for bit, with the derivative at the start already known. */
    void takeOnDerivative(double t, double h, double[] from, double[] derivative, double[] to, double[] remainder);

    /** Evaluates the equations. The array is lent until the next evaluation: only read it. */
    double[] derivativeAt(double t, double[] y);

    /** As {@link #derivativeAt}, a copy cheaper, straight after the step that gave y. */
    double[] derivativeAtResult(double t, double[] y);

    /** What the last stage left to estimate the error from. The array is lent: only read it. */
    double[] register();

    Adjoint adjoint(VectorJacobianProduct product);
}
