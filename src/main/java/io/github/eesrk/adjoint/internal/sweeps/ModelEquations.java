package io.github.eesrk.adjoint.internal.sweeps;

import org.jspecify.annotations.Nullable;

/** What the equations of a model tell a gradient beyond their products: their start, and where they jump. */
public interface ModelEquations {

    /**
     * Throws if the equations have no start of their own.
     *
     * @return the initial state at their parameters
     */
    double[] start();

    /** Adds v times the start's Jacobian by the parameters to a sum. */
    void addStartProduct(double[] v, double[] parameterSum);

    /** Throws what their product would, before any run, and returns the check of what only a run can show. */
    @Nullable
    StepCheck checkDifferentiable();

    /** Throws if the equations jump at a threshold on the state, between two fractions of a step. */
    @FunctionalInterface
    interface StepCheck {
        void check(double t0, double[] y0, double t1, double[] y1, double from, double to);
    }
}
