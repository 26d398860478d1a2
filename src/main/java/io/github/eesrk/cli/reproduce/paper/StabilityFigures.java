package io.github.eesrk.cli.reproduce.paper;

import static io.github.eesrk.cli.plots.StabilityCharts.contours;
import static io.github.eesrk.cli.plots.StabilityCharts.orderStar;

import io.github.eesrk.analysis.StabilityFunction;
import io.github.eesrk.analysis.Tableau;
import io.github.eesrk.cli.plots.StabilityCharts;
import io.github.eesrk.scheme.EesScheme;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.knowm.xchart.XYChart;

/** The paper's pictures of stability, and what its text says of them. */
final class StabilityFigures {

    private final StabilityFunction euler = StabilityFunction.of(EulerFigure.EULER);
    private final StabilityFunction rk3 = StabilityFunction.of(Baseline.KUTTA_3.tableau());
    private final StabilityFunction rk4 = StabilityFunction.of(Tableau.ofArrays(new ClassicalRungeKuttaIntegrator(1)));
    private final StabilityFunction rk5 = StabilityFunction.of(Baseline.NYSTROM_5.tableau());
    private final StabilityFunction ees25 = StabilityFunction.of(Tableau.of(EesScheme.EES_2_5));
    private final StabilityFunction ees27 = StabilityFunction.of(Tableau.of(EesScheme.EES_2_7));

    private StabilityFigures() {}

    static Chapter chapter() {
        StabilityFigures stability = new StabilityFigures();
        return new Chapter(
                "Stability",
                "The squared symmetric component of a scheme is its adjoint followed by itself. The paper's \"more"
                        + " stable\" holds on the real axis; on the imaginary axis RK4 is stable and EES(2,7) is not.",
                stability.checks(),
                stability.figures());
    }

    private List<Check> checks() {
        Tableau squared = ImplicitMidpoint.TABLEAU.adjoint().andThen(ImplicitMidpoint.TABLEAU);
        String weights = squared.b(0) + ", " + squared.b(1);
        return List.of(
                reachesFurther("RK4", rk4),
                reachesFurther("RK5", rk5),
                Check.claim(
                        "Euler: symmetric component is A-stable",
                        euler.squaredSymmetricComponent().isAStable()),
                Check.same(
                        "Euler: its square has Crank-Nicolson's (1+z)/(1-z)",
                        "[1, 1] / [1, -1]",
                        euler.squaredSymmetricComponent()),
                Check.same(
                        "Squared implicit midpoint: matrix",
                        "1/2, 0; 1, 1/2",
                        squared.a(0, 0) + ", " + squared.a(0, 1) + "; " + squared.a(1, 0) + ", " + squared.a(1, 1)),
                Check.corrected(
                        Erratum.MIDPOINT_WEIGHTS,
                        "Squared implicit midpoint: weights",
                        "1/2, 1/2",
                        weights,
                        weights.equals("1, 1")),
                Check.claim(
                        "RK4: symmetric component is A-stable",
                        rk4.squaredSymmetricComponent().isAStable()));
    }

    private Check reachesFurther(String rival, StabilityFunction function) {
        return Check.of(
                "EES(2,7): real limit beside " + rival + "'s",
                "more stable",
                String.format(Locale.ROOT, "%.3f against %.3f", ees27.realLimit(), function.realLimit()),
                ees27.realLimit() < function.realLimit());
    }

    private List<Figure> figures() {
        return List.of(
                new Figure(
                        "stability-regions",
                        "The stability regions of the two EES schemes, beside those of classical schemes.",
                        () -> List.of(
                                regions("EES(2,5;1/10)", ees25, "Kutta's RK3", rk3),
                                regions("EES(2,7;(5-3√2)/14)", ees27, "Nyström's RK5", rk5))),
                component("euler", "Euler", euler),
                component("rk4", "RK4", rk4),
                star("ees25", "EES(2,5;1/10)", ees25),
                star("ees27", "EES(2,7;(5-3√2)/14)", ees27));
    }

    private XYChart regions(String name, StabilityFunction function, String rival, StabilityFunction other) {
        Map<String, StabilityFunction> functions = new LinkedHashMap<>();
        functions.put(name, function);
        functions.put("RK4", rk4);
        functions.put(rival, other);
        return StabilityCharts.regions(name, functions);
    }

    private static Figure component(String file, String name, StabilityFunction function) {
        return new Figure(
                "symmetric-component-" + file,
                "The stability regions of " + name + " and of its squared symmetric component.",
                () -> List.of(
                        contours(name, function),
                        contours(name + ": squared symmetric component", function.squaredSymmetricComponent())));
    }

    private static Figure star(String file, String name, StabilityFunction function) {
        return new Figure(
                "order-star-" + file,
                "The stability region and the order star of " + name + ".",
                () -> List.of(contours(name, function), orderStar("Order star", function)));
    }
}
