package io.github.eesrk.cli.section;

import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.cli.plots.Charts;
import io.github.eesrk.cli.plots.DotPlot;
import io.github.eesrk.cli.plots.PlotFile;
import io.github.eesrk.cli.section.SectionRun.FinishedOrbit;
import io.github.eesrk.cli.system.Axis;
import io.github.eesrk.dynamics.Range;
import io.github.eesrk.section.Crossings;
import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;

/** The crossings as a scatter plot of two quantities. */
record SectionPlot(PlotKind kind, Axis across, Axis up, List<Range> window) {

    enum PlotKind {
        /** A colour for each orbit. */
        SECTION,
        /** One colour for all orbits. */
        BIFURCATION_DIAGRAM,
        /** Each crossing against the one before it on the same orbit. */
        RETURN_MAP
    }

    private static final int WIDTH = 1200;
    private static final int HEIGHT = 1000;
    private static final double GOLDEN_TURN = (3 - Math.sqrt(5)) / 2;

    SectionPlot {
        for (Range range : window) {
            if (!names(range, across) && !names(range, up)) {
                throw new BadInputException("--window names " + range.name() + ", but the axes are " + across.label()
                        + " and " + up.label());
            }
            if (!(range.to() - range.from() > 1e-12 * Math.abs(range.to()))) {
                throw new BadInputException("--window must run from a lower " + range.name() + " to a higher");
            }
        }
    }

    /** Returns how many points lie outside the picture. */
    long write(PlotFile file, String title, List<FinishedOrbit> orbits) {
        boolean map = kind == PlotKind.RETURN_MAP;
        XYChart chart = Charts.create(
                title,
                across.label() + (map ? " at crossing n" : ""),
                up.label() + (map ? " at crossing n + 1" : ""),
                WIDTH,
                HEIGHT);
        chart.getStyler().setLegendVisible(false);
        DotPlot scatter = new DotPlot(chart);
        int lag = map ? 1 : 0;
        for (int i = 0; i < orbits.size(); i++) {
            FinishedOrbit orbit = orbits.get(i);
            int points = Math.max(0, orbit.crossings().size() - lag);
            scatter.add(
                    values(orbit, across, 0, points),
                    values(orbit, up, lag, points),
                    color(kind == PlotKind.BIFURCATION_DIAGRAM ? 0 : i));
        }
        if (map) {
            scatter.showDiagonal();
        }
        return scatter.writeTo(file, ends(across), ends(up));
    }

    private double @Nullable [] ends(Axis axis) {
        return window.stream()
                .filter(range -> names(range, axis))
                .map(range -> new double[] {range.from(), range.to()})
                .findFirst()
                .orElse(null);
    }

    private static boolean names(Range range, Axis axis) {
        return range.name().equalsIgnoreCase(axis.label());
    }

    /** The palette would repeat. Steps of the golden angle never do, and keep successive hues far apart. */
    static Color color(int orbit) {
        if (orbit == 0) {
            return Charts.color(0);
        }
        float hue = (float) (orbit * GOLDEN_TURN % 1);
        return Color.getHSBColor(hue, 0.95f - 0.2f * (orbit % 2), 0.9f - 0.15f * (orbit % 3));
    }

    private static double[] values(FinishedOrbit orbit, Axis axis, int first, int count) {
        Axis own = axis.withParameters(orbit.setup().system().ode().parameters());
        Crossings crossings = orbit.crossings();
        double[] values = new double[count];
        Arrays.setAll(values, i -> own.at(crossings.time(first + i), crossings.state(first + i)));
        return values;
    }
}
