package io.github.eesrk.ensemble;

import java.io.Serializable;

/**
 * A test of a member's state, such as whether it has escaped. It is called from several threads at once. A lambda of this
 * type is serializable if what it captures is.
 */
@FunctionalInterface
public interface MemberCondition extends Serializable {

    /**
     * {@return whether the condition holds}
     *
     * @param member the member's number in the whole ensemble
     * @param t the time
     * @param y the state, in an array that is used again
     */
    boolean holds(int member, double t, double[] y);
}
