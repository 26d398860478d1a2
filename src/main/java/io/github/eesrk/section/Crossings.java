package io.github.eesrk.section;

import java.io.Serializable;
import org.hipparchus.ode.ODEState;

/**
 * The crossings of one run, in the order of the run, and how it ended. Immutable: every array is a copy. An index out
 * of range gets a {@link org.hipparchus.exception.MathIllegalArgumentException}.
 *
 * <p>Only the library implements this interface, and it may gain methods.
 */
public interface Crossings extends Serializable {

    /** {@return the number of crossings} */
    int size();

    /**
     * {@return the absolute time of a crossing}
     *
     * @param index the crossing, from 0
     */
    double time(int index);

    /**
     * {@return the primary state at a crossing}
     *
     * @param index the crossing, from 0
     */
    double[] state(int index);

    /**
     * {@return the direction of a crossing in physical time, never {@link Direction#BOTH}}
     *
     * @param index the crossing, from 0
     */
    Direction direction(int index);

    /** {@return the times of all crossings} */
    double[] times();

    /**
     * {@return one component of the state at all crossings, ready to plot}
     *
     * @param component its index in the state
     */
    double[] component(int component);

    /** {@return why the run ended} */
    StopReason stopReason();

    /** {@return where the run ended; a run that starts there finds the next crossing, and none twice} */
    ODEState finalState();
}
