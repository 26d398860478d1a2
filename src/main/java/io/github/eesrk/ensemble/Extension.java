package io.github.eesrk.ensemble;

import java.io.Serializable;

/**
 * Makes the extended form of a member's equations or state, for {@link Ensemble#extended}. It is called from several
 * threads at once. A lambda of this type is serializable if what it captures is.
 *
 * @param <E> what is extended
 */
@FunctionalInterface
public interface Extension<E> extends Serializable {

    /**
     * {@return the extended form}
     *
     * @param own the member's own
     */
    E apply(E own);
}
