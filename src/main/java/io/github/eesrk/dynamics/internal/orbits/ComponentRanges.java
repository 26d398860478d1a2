package io.github.eesrk.dynamics.internal.orbits;

import io.github.eesrk.dynamics.internal.tangent.OrbitWatch;
import java.util.Arrays;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;

/**
 * How far each component ranges over some runs. The search measures everything in these ranges, so that it does not
 * depend on units.
 */
final class ComponentRanges {

    /** A component that barely moves is measured against this fraction of its size, well above its rounding. */
    private static final double LEAST_SCALE = 1e-6;

    /** An orbit that has shrunk or slowed by this factor is at rest. */
    private static final double REST = 1e-6;

    private final double[] ranges;
    private final double[] sizes;

    private ComponentRanges(double[] ranges, double[] sizes) {
        this.ranges = ranges;
        this.sizes = sizes;
    }

    static ComponentRanges none(int dimension) {
        return around(new double[dimension]);
    }

    /** Stands in until there is a run. */
    static ComponentRanges around(double[] y) {
        double[] sizes = Arrays.stream(y).map(Math::abs).toArray();
        return new ComponentRanges(sizes, sizes);
    }

    ComponentRanges and(ComponentRanges other) {
        return new ComponentRanges(larger(ranges, other.ranges), larger(sizes, other.sizes));
    }

    /** Positive units for the components. One that is zero throughout borrows the largest. */
    RealVector scales() {
        double[] scales = new double[ranges.length];
        Arrays.setAll(scales, j -> Math.max(ranges[j], LEAST_SCALE * sizes[j]));
        double largest = Arrays.stream(scales).filter(scale -> scale > 0).max().orElse(1);
        Arrays.setAll(scales, j -> scales[j] >= Double.MIN_NORMAL ? scales[j] : largest);
        return new ArrayRealVector(scales, false);
    }

    /** The largest range, in the given units. */
    double size(RealVector scales) {
        return new ArrayRealVector(ranges).ebeDivide(scales).getLInfNorm();
    }

    boolean isAPoint(RealVector scales) {
        return size(scales) < REST;
    }

    private static double[] larger(double[] a, double[] b) {
        double[] larger = new double[a.length];
        Arrays.setAll(larger, j -> Math.max(a[j], b[j]));
        return larger;
    }

    /** Takes in the steps of one run. */
    static final class Tracker implements OrbitWatch.Observer {

        private final double[] lowest;
        private final double[] highest;
        private final double[] fastest;
        private final double[] lastSpeed;

        Tracker(double[] start) {
            lowest = start.clone();
            highest = start.clone();
            fastest = new double[start.length];
            lastSpeed = new double[start.length];
        }

        @Override
        public void step(double from, double[] start, double to, double[] end) {
            for (int j = 0; j < end.length; j++) {
                lowest[j] = Math.min(lowest[j], Math.min(start[j], end[j]));
                highest[j] = Math.max(highest[j], Math.max(start[j], end[j]));
                lastSpeed[j] = Math.abs((end[j] - start[j]) / (to - from));
                fastest[j] = Math.max(fastest[j], lastSpeed[j]);
            }
        }

        ComponentRanges ranges() {
            double[] ranges = new double[lowest.length];
            double[] sizes = new double[lowest.length];
            Arrays.setAll(ranges, j -> highest[j] - lowest[j]);
            Arrays.setAll(sizes, j -> Math.max(Math.abs(highest[j]), Math.abs(lowest[j])));
            return new ComponentRanges(ranges, sizes);
        }

        boolean cameToRest() {
            RealVector scales = ranges().scales();
            double last = new ArrayRealVector(lastSpeed).ebeDivide(scales).getLInfNorm();
            double most = new ArrayRealVector(fastest).ebeDivide(scales).getLInfNorm();
            return ranges().isAPoint(scales) || last <= REST * most;
        }
    }
}
