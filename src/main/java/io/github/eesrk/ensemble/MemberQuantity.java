package io.github.eesrk.ensemble;

import java.io.Serializable;

/**
 * A number that depends on a member's state, such as its energy. It is called from several threads at once. A lambda of this
 * type is serializable if what it captures is.
 */
@FunctionalInterface
public interface MemberQuantity extends Serializable {

    /**
     * {@return the quantity}
     *
     * @param member the member's number in the whole ensemble
     * @param t the time
     * @param y the state, in an array that is used again
     */
    double value(int member, double t, double[] y);
}
