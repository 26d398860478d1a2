package io.github.eesrk.adjoint.internal.sweeps;

/** Equations whose initial state may be a function of their parameters. */
public interface OwnStart {

    /** Throws if they have none. */
    double[] start();

    /** Adds v times the start's Jacobian by the parameters to a sum. */
    void addStartProduct(double[] v, double[] parameterSum);

    /** Throws what their product would, so that a gradient is refused before its forward run. */
    void checkDifferentiable();
}
