package io.github.eesrk.ensemble;

import java.io.Serializable;

/**
 * Makes something for a member of an ensemble: its equations, its initial state or its parameters. It is called from
 * several threads at once and in any order, so the answer must depend on the member's number alone. A lambda of this
 * type is serializable if what it captures is.
 *
 * @param <T> what is made
 */
@FunctionalInterface
public interface MemberFunction<T> extends Serializable {

    /**
     * {@return the value for one member}
     *
     * @param member the member's number in the whole ensemble, from 0
     */
    T apply(int member);
}
