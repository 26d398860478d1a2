package io.github.eesrk.section;

import java.io.Serializable;

/** A continuous function whose zeros are a surface. A lambda is serializable when what it captures is. */
@FunctionalInterface
public interface SurfaceFunction extends Serializable {

    /**
     * Evaluates the function. It is called in no fixed order, and also a little off the orbit to find its derivative.
     *
     * @param t the time
     * @param y the state
     * @return a finite number, negative on one side of the surface and positive on the other
     */
    double value(double t, double[] y);
}
