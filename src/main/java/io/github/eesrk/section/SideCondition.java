package io.github.eesrk.section;

import java.io.Serializable;

/** Picks the part of a surface that counts. A lambda is serializable when what it captures is. */
@FunctionalInterface
public interface SideCondition extends Serializable {

    /**
     * Judges a crossing. It should have no side effects: another event may yet cancel a crossing that it accepts.
     *
     * @param t the time of the crossing
     * @param y the state on the surface
     * @return whether the crossing counts
     */
    boolean holds(double t, double[] y);
}
