package io.github.eesrk.dynamics.internal.orbits;

import java.util.Map;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import org.hipparchus.ode.ODEState;
import org.jspecify.annotations.Nullable;

/**
 * An attempt at closing an orbit: an arc that should end where it began, or else where a backward arc from the same
 * start ends.
 *
 * @param turns for each component that is an angle, its full turn
 */
record ShootingTrial(Arc forward, @Nullable Arc backward, Map<Integer, Double> turns) {

    ODEState start() {
        return forward.start();
    }

    ODEState target() {
        return backward == null ? start() : backward.end();
    }

    ComponentRanges ranges() {
        return backward == null ? forward.ranges() : forward.ranges().and(backward.ranges());
    }

    RealVector gap() {
        return gapFrom(forward.end().getPrimaryState());
    }

    RealVector gapFrom(double[] y) {
        RealVector gap = new ArrayRealVector(y).subtract(new ArrayRealVector(target().getPrimaryState()));
        turns.forEach((index, turn) -> gap.setEntry(index, Math.IEEEremainder(gap.getEntry(index), turn)));
        return gap;
    }

    double gapIn(RealVector scales) {
        return gap().ebeDivide(scales).getNorm();
    }
}
