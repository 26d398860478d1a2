package io.github.eesrk.ensemble;

/**
 * Receives the members' samples or crossings as they are found, so that none is stored. Calls come from the working
 * threads, but one at a time, so it needs no locks. Each member's points come in the order of its run; those of
 * different members are interleaved in no fixed way. If it throws, the whole run stops with that exception.
 */
@FunctionalInterface
public interface StateListener {

    /**
     * Takes one point of one orbit.
     *
     * @param member the member's number in the whole ensemble
     * @param t the time
     * @param y the state, in an array that the listener may keep
     */
    void onState(int member, double t, double[] y);
}
