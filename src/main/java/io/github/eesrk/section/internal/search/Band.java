package io.github.eesrk.section.internal.search;

import io.github.eesrk.section.internal.Rules;
import io.github.eesrk.section.internal.Surface;
import org.hipparchus.ode.ODEState;

/** How near a level a value must be to count as on it. */
final class Band {

    /** Allows for the rounding of a few operations on each component. */
    private static final double ROUNDING = 64 * Math.ulp(1.0);

    private static final double SHIFT = 1e-8;
    private static final double GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

    private Band() {}

    /**
     * The section's accuracy, scaled down where both the state and the orbit's {@code excursion} from the surface are
     * small, so that neither tiny units nor a dying oscillation lose crossings; and never less than rounding.
     */
    static double around(Rules rules, ODEState state, Piece.Sample sample, double excursion) {
        double[] y = state.getPrimaryState();
        double scale = excursion;
        if (scale < 1) {
            double largest = 0;
            for (double component : y) {
                largest = Math.max(largest, Math.abs(component));
            }
            scale = Math.max(scale, response(rules.surface(), sample, y, largest));
        }
        double rounding = ROUNDING * response(rules.surface(), sample, y, 0)
                + 4 * Math.ulp(sample.value())
                + 2 * Math.abs(sample.slope()) * Math.ulp(sample.time());
        return Math.max(rules.accuracy() * Math.min(1, scale), rounding);
    }

    /** Roughly how much the value would change if each component moved by its own size, or by {@code least}. */
    private static double response(Surface surface, Piece.Sample sample, double[] y, double least) {
        double[] shifted = new double[y.length];
        for (int j = 0; j < y.length; j++) {
            // Unequal weights, so that the shifts do not cancel in a surface such as y[0] - y[1].
            double turns = (j + 1) * GOLDEN_RATIO;
            double weight = 0.5 + (turns - Math.floor(turns));
            shifted[j] = y[j] + SHIFT * weight * Math.max(least, Math.abs(y[j]));
        }
        double response = Math.abs(surface.value(sample.time(), shifted) - sample.value()) / SHIFT;
        return Double.isFinite(response) ? response : 0;
    }
}
