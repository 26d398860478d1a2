package io.github.eesrk.cli.orbit;

import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.cli.plots.Charts;
import io.github.eesrk.cli.system.Axis;
import io.github.eesrk.cli.system.Formulas;
import io.github.eesrk.cli.system.NamedSystem;
import java.util.List;
import java.util.stream.DoubleStream;
import org.hipparchus.ode.ODEState;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;

/** One period of an orbit in the plane of two quantities, with its point on the section marked. */
record OrbitPlot(Axis across, Axis up) {

    private static final int WIDTH = 1000;
    private static final int HEIGHT = 900;

    static OrbitPlot of(NamedSystem system, @Nullable String axes) {
        List<String> items = axes == null ? phasePlane(system) : Formulas.split(axes);
        if (items.size() != 2) {
            throw new BadInputException("--axes takes two quantities, such as " + String.join(",", phasePlane(system))
                    + ", but is '" + axes + "'");
        }
        List<Axis> both = Axis.of(system, items);
        return new OrbitPlot(both.get(0), both.get(1));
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
        DoubleStream.Builder x = DoubleStream.builder();
        DoubleStream.Builder y = DoubleStream.builder();
        ODEState previous = path.get(0);
        for (ODEState state : path) {
            if (wraps(across, previous, state) || wraps(up, previous, state)) {
                x.add(Double.NaN);
                y.add(Double.NaN);
            }
            x.add(value(across, state));
            y.add(value(up, state));
            previous = state;
        }
        XYChart chart = Charts.create(title, across.label(), up.label(), WIDTH, HEIGHT);
        chart.getStyler().setLegendVisible(false);
        chart.getStyler().setMarkerSize(10);
        Charts.addLine(chart, "orbit", x.build().toArray(), y.build().toArray());
        Charts.addDots(
                chart, "point", new double[] {value(across, path.get(0))}, new double[] {value(up, path.get(0))});
        return Charts.fitAxes(chart);
    }

    private static boolean wraps(Axis axis, ODEState from, ODEState to) {
        return Math.abs(value(axis, to) - value(axis, from)) > axis.turn() / 2;
    }

    private static double value(Axis axis, ODEState state) {
        double value = axis.at(state.getTime(), state.getPrimaryState());
        return Double.isFinite(value) ? value : Double.NaN;
    }
}
