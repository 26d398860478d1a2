package io.github.eesrk.ensemble.internal.threads;

import java.util.function.DoubleFunction;
import org.hipparchus.ode.ODEStateAndDerivative;

/** Reads a member's orbit as it is run. By default it reads nothing. */
public interface Follower {

    /** Whether {@link #follow} wants the point that the run has reached after so many steps. */
    default boolean wants(long steps, double time) {
        return false;
    }

    /** Whether it will look inside that step too, which costs evaluations. */
    default boolean looksInside(double time) {
        return false;
    }

    /** Takes the inside of a step that ends at {@code time}, before its end. */
    default void lookInside(double time, DoubleFunction<ODEStateAndDerivative> orbit) {}

    /** Takes a step's end, and returns whether to go on. It may change the state, but not keep it. */
    default boolean follow(double time, double[] y) {
        return true;
    }
}
