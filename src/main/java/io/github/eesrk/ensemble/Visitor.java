package io.github.eesrk.ensemble;

/**
 * Follows one member from step to step, may change its state or end it, and makes its value. It serves one member on
 * one thread, so it may keep what it likes.
 *
 * @param <T> the type of the member's value
 */
public interface Visitor<T> {

    /**
     * Takes the member's state at its start or at a step's end. An exception fails the member.
     *
     * @param t the time
     * @param y the state, from which the run goes on: it may be changed, but not kept
     * @return false to end the member here
     */
    boolean visit(double t, double[] y);

    /** {@return the member's value, not null; asked once, after a visit to the last state of its run} */
    T result();
}
