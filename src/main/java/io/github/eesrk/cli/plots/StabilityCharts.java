package io.github.eesrk.cli.plots;

import io.github.eesrk.analysis.StabilityFunction;
import io.github.eesrk.analysis.Tableau;
import io.github.eesrk.cli.output.Numbers;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.knowm.xchart.XYChart;

/** Pictures of stability functions. */
public final class StabilityCharts {

    private static final double SMALLEST_REACH = 3.6;
    private static final double REACH_IF_UNBOUNDED = 8;
    private static final double LARGEST_REACH = 1e6;

    private StabilityCharts() {}

    /** The regions where |R| &lt; 1, in the order of the map. */
    public static XYChart regions(String title, Map<String, StabilityFunction> functions) {
        ComplexPlane plane = planeFor(title, functions.values());
        double opacity = functions.size() > 3 ? 0.05 : 0.18;
        functions.forEach((name, function) -> plane.add(name, function::inRegion, opacity));
        return plane.chart();
    }

    public static XYChart regionsBesideRk4(String title, Map<String, StabilityFunction> functions) {
        Map<String, StabilityFunction> all = new LinkedHashMap<>(functions);
        all.put("classical RK4", StabilityFunction.of(Tableau.ofArrays(new ClassicalRungeKuttaIntegrator(1))));
        return regions(title, all);
    }

    /** The region with the level lines of |R| inside it. */
    public static XYChart contours(String title, StabilityFunction function) {
        ComplexPlane plane = planeFor(title, List.of(function));
        for (double level : new double[] {1, 0.5, 0.25, 0.1}) {
            plane.add("|R| < " + Numbers.plain(level), z -> function.value(z).norm() < level, 0.15);
        }
        return plane.chart();
    }

    public static XYChart orderStar(String title, StabilityFunction function) {
        return new ComplexPlane(title, 0, 1.5 * reach(function))
                .add("|R(z)| > |exp z|", function::inOrderStar, 0.25)
                .chart();
    }

    private static ComplexPlane planeFor(String title, Collection<StabilityFunction> functions) {
        double reach =
                functions.stream().mapToDouble(StabilityCharts::reach).max().orElseThrow();
        boolean unbounded = functions.stream().anyMatch(function -> Double.isInfinite(function.realLimit()));
        return new ComplexPlane(title, unbounded ? 0 : -0.3 * reach, reach);
    }

    private static double reach(StabilityFunction function) {
        double length = -function.realLimit();
        return Double.isInfinite(length)
                ? REACH_IF_UNBOUNDED
                : Math.min(LARGEST_REACH, Math.max(SMALLEST_REACH, 1.1 * length));
    }
}
