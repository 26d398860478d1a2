package io.github.eesrk.internal;

/** The library's side of {@code StepEndListener}, which its integrators call on their own arrays. */
public interface StepEndObserver {

    /**
     * Receives the end of a step.
     *
     * @param t the time
     * @param y the state, lent
     */
    void stepEnded(double t, double[] y);

    /**
     * Receives the state after a reset.
     *
     * @param t the time
     * @param y the state, lent
     */
    void stateReset(double t, double[] y);
}
