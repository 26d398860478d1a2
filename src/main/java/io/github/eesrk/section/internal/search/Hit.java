package io.github.eesrk.section.internal.search;

import io.github.eesrk.section.Direction;
import io.github.eesrk.section.internal.Levels;

/**
 * A crossing that has been found but not yet reported.
 *
 * @param eventTime when the integrator should meet it: inside the step, and not short of the surface
 * @param time the time to report
 * @param rate the derivative of the state
 * @param from the place that the orbit left, as {@link Levels} numbers it
 */
@SuppressWarnings("ArrayRecordComponent") // The state passes to the listener uncopied.
record Hit(double eventTime, double time, double[] state, double[] rate, Direction direction, long from) {

    Hit metAt(double otherEventTime) {
        return new Hit(otherEventTime, time, state, rate, direction, from);
    }
}
