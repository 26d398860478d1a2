package io.github.eesrk.stepping.internal.control;

/** The last attempt at a step, as the error estimate reads it. Arrays hold the complete state, and are lent: only read them. */
public interface StepTrial {

    double[] startState();

    double[] startDerivative();

    double[] endState();

    double[] endDerivative();

    /** The register d as the last stage left it. */
    double[] register();

    /**
     * How the time alone changes the start's derivative. The equations are evaluated at each of the times in turn, on
     * the start's state plus the lag times the change before, so that a forcing also reaches what it drives indirectly.
     *
     * @return the change at each time, which is zero for autonomous equations
     */
    double[][] changesWithTime(double lag, double... times);
}
