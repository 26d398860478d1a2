package io.github.eesrk.section;

/** Receives crossings one by one, in the order of the run and on its thread. */
@FunctionalInterface
public interface CrossingListener {

    /**
     * Takes one crossing.
     *
     * @param t its absolute time
     * @param y the state on the surface, in an array that the listener may keep
     */
    void onCrossing(double t, double[] y);
}
