package io.github.eesrk.cli.plots;

import io.github.eesrk.analysis.StabilityFunction;
import java.awt.geom.Rectangle2D;
import java.util.Collection;
import org.hipparchus.complex.Complex;

/** Finds the window of the complex plane that fits some stability regions. */
final class RegionFrame {

    private static final double SMALLEST_REACH = 3.6;
    private static final double REACH_IF_UNBOUNDED = 8;
    private static final double LARGEST_REACH = 1e6;

    /** A region that is this much longer than wide gets a scale of its own on each axis. */
    private static final double THIN = 2.5;

    private static final int PROBES = 60;

    private RegionFrame() {}

    static Rectangle2D around(Collection<StabilityFunction> functions) {
        double length = functions.stream().mapToDouble(RegionFrame::reach).max().orElseThrow();
        if (functions.stream().anyMatch(function -> Double.isInfinite(function.realLimit()))) {
            return square(0, length);
        }
        double height =
                functions.stream().mapToDouble(RegionFrame::height).max().orElseThrow();
        if (length > THIN * 2 * height) {
            return new Rectangle2D.Double(-length, -height, 1.05 * length, 2 * height);
        }
        if (height > THIN * length) {
            return new Rectangle2D.Double(-1.3 * length, -height, 2 * length, 2 * height);
        }
        return square(-0.3 * length, Math.max(length, height));
    }

    static Rectangle2D square(double centre, double reach) {
        return new Rectangle2D.Double(centre - reach, -reach, 2 * reach, 2 * reach);
    }

    /** Along the negative real axis, with a margin. */
    static double reach(StabilityFunction function) {
        double length = -function.realLimit();
        return Double.isInfinite(length) ? REACH_IF_UNBOUNDED : bounded(1.1 * length);
    }

    /** The highest point of the region above its stretch of the real axis, with a margin. */
    private static double height(StabilityFunction function) {
        double length = reach(function);
        double top = Double.isFinite(function.imaginaryLimit()) ? function.imaginaryLimit() : 0;
        for (int i = 0; i < PROBES; i++) {
            for (double y = Math.max(length, 1.2 * top); y > Math.max(top, 1); y *= 0.95) {
                if (function.inRegion(new Complex(-length * (i + 0.5) / PROBES, y))) {
                    top = y;
                }
            }
        }
        return bounded(1.15 * top);
    }

    private static double bounded(double reach) {
        return Math.min(LARGEST_REACH, Math.max(SMALLEST_REACH, reach));
    }
}
