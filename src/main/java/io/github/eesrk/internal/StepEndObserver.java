package io.github.eesrk.internal;

/** The library's side of {@code StepEndListener}, which its integrators call on their own arrays. */
public interface StepEndObserver {

    void stepEnded(double t, double[] y);

    void stateReset(double t, double[] y);
}
