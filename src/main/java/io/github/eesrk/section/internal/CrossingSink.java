package io.github.eesrk.section.internal;

import io.github.eesrk.section.Direction;

/** Receives the crossings that count, and may keep the array. */
@FunctionalInterface
public interface CrossingSink {

    void accept(double t, double[] y, Direction direction);
}
