package io.github.eesrk.cli.orbit;

import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.cli.plots.Charts;
import io.github.eesrk.cli.system.Axis;
import io.github.eesrk.cli.system.Formulas;
import io.github.eesrk.cli.system.NamedSystem;
import java.util.List;
import org.hipparchus.ode.ODEState;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;

/** One period of an orbit in the plane of two quantities, with its point on the section marked. */
record OrbitPlot(List<Axis> axes) {

    private static final int WIDTH = 1000;
    private static final int HEIGHT = 900;

    static OrbitPlot of(NamedSystem system, @Nullable String axes) {
        List<String> items = axes == null ? phasePlane(system) : Formulas.split(axes);
        if (items.size() != 2) {
            throw new BadInputException("--axes takes two quantities, such as " + String.join(",", phasePlane(system))
                    + ", but is '" + axes + "'");
        }
        return new OrbitPlot(Axis.of(system, items));
    }

    /** An orbit shows that it is closed only where the time is no axis. */
    private static List<String> phasePlane(NamedSystem system) {
        List<String> usual = system.defaults().runAxes().stream()
                .filter(item -> !item.equalsIgnoreCase("t"))
                .toList();
        List<String> names = usual.size() >= 2 ? usual : system.variables();
        return names.size() >= 2 ? names.subList(0, 2) : List.of("t", names.get(0));
    }

    XYChart chart(String title, List<ODEState> path) {
        double[][] curve = Axis.curve(
                axes, path.stream().map(state -> Axis.point(axes, state)).toList(), 1);
        XYChart chart = Charts.create(title, axes.get(0).label(), axes.get(1).label(), WIDTH, HEIGHT);
        chart.getStyler().setLegendVisible(false);
        chart.getStyler().setMarkerSize(10);
        Charts.addLine(chart, "orbit", curve[0], curve[1]);
        Charts.addDots(chart, "point", new double[] {curve[0][0]}, new double[] {curve[1][0]});
        return Charts.fitAxes(chart);
    }
}
