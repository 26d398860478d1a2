package io.github.eesrk.stepping.internal;

import org.hipparchus.ode.events.ODEEventDetector;
import org.jspecify.annotations.Nullable;

/** An event that {@link HybridEquations} carry. Its handler may continue, stop, or reset the state or the derivatives. */
public interface CarriedEvent extends ODEEventDetector {

    /** What the handler did when it last stopped or reset the run; null before that. */
    @Nullable
    Jump lastJump();

    /** How many detectors of such events this thread has initialized since it initialized their equations. */
    int detectorsInitialized();

    /**
     * An event whose times are known beforehand. A run ends a step exactly there and calls the handler, which must stop
     * or reset it, and never reads g. It is due at a run's initial time but not at its final time, so that a run split
     * into calls meets it once.
     */
    interface Scheduled extends CarriedEvent {

        /** The first time at which it is due, from {@code from} up to but without {@code to}, or else NaN. */
        double firstTime(double from, double to);
    }
}
