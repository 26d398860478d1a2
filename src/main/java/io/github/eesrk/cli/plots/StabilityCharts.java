package io.github.eesrk.cli.plots;

import io.github.eesrk.analysis.StabilityFunction;
import io.github.eesrk.analysis.Tableau;
import io.github.eesrk.cli.output.Numbers;
import java.awt.Color;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.knowm.xchart.XYChart;

/** Pictures of stability functions. */
public final class StabilityCharts {

    private static final String RK4 = "RK4";

    /** Outside the palette, so that RK4 looks the same in every picture. */
    private static final Color RK4_COLOR = Color.BLACK;

    /** An order star shows the order near the origin, however far the region reaches. */
    private static final double LARGEST_STAR = 12;

    private static final int LONGEST_NAME = 24;

    private StabilityCharts() {}

    /** The regions where |R| &lt; 1, in the order of the map. */
    public static XYChart regions(String title, Map<String, StabilityFunction> functions) {
        ComplexPlane plane = new ComplexPlane(title, RegionFrame.around(functions.values()));
        double opacity = functions.size() > 3 ? 0.05 : 0.18;
        int others = 0;
        for (Map.Entry<String, StabilityFunction> entry : functions.entrySet()) {
            String name = entry.getKey();
            if (name.equals(RK4)) {
                plane.add(
                        name,
                        entry.getValue()::inRegion,
                        RegionFrame.around(List.of(entry.getValue())),
                        RK4_COLOR,
                        opacity / 2);
            } else {
                plane.add(shortened(name), entry.getValue()::inRegion, Charts.color(others++), opacity);
            }
        }
        return plane.chart();
    }

    public static XYChart regionsBesideRk4(String title, Map<String, StabilityFunction> functions) {
        Map<String, StabilityFunction> all = new LinkedHashMap<>(functions);
        all.putIfAbsent(RK4, StabilityFunction.of(Tableau.ofArrays(new ClassicalRungeKuttaIntegrator(1))));
        return regions(title, all);
    }

    /** The region with the level lines of |R| inside it. */
    public static XYChart contours(String title, StabilityFunction function) {
        ComplexPlane plane = new ComplexPlane(title, RegionFrame.around(List.of(function)));
        double[] levels = {1, 0.5, 0.25, 0.1};
        for (int i = 0; i < levels.length; i++) {
            double level = levels[i];
            plane.add("|R| < " + Numbers.plain(level), z -> function.value(z).norm() < level, Charts.color(i), 0.15);
        }
        return plane.chart();
    }

    public static XYChart orderStar(String title, StabilityFunction function) {
        return new ComplexPlane(title, RegionFrame.square(0, Math.min(LARGEST_STAR, 1.5 * RegionFrame.reach(function))))
                .add("|R(z)| > |exp z|", function::inOrderStar, Charts.color(0), 0.25)
                .chart();
    }

    private static String shortened(String name) {
        return name.length() > LONGEST_NAME ? name.substring(0, LONGEST_NAME - 3) + "..." : name;
    }
}
