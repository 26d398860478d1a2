package io.github.eesrk.dynamics.internal.orbits;

import io.github.eesrk.section.Crossings;
import org.hipparchus.ode.ODEState;

/** A run from a point through some crossings of a section, up to the last of them. */
record Arc(ODEState start, Crossings crossings, ComponentRanges ranges) {

    ODEState end() {
        int last = crossings.size() - 1;
        return new ODEState(crossings.time(last), crossings.state(last));
    }

    double duration() {
        return end().getTime() - start.getTime();
    }
}
