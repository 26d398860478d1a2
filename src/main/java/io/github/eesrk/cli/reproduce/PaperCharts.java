package io.github.eesrk.cli.reproduce;

import io.github.eesrk.cli.plots.Charts;
import io.github.eesrk.cli.plots.StabilityCharts;
import io.github.eesrk.cli.reproduce.paper.Figure.Contours;
import io.github.eesrk.cli.reproduce.paper.Figure.Curves;
import io.github.eesrk.cli.reproduce.paper.Figure.Dots;
import io.github.eesrk.cli.reproduce.paper.Figure.OrderStar;
import io.github.eesrk.cli.reproduce.paper.Figure.Panel;
import io.github.eesrk.cli.reproduce.paper.Figure.Point;
import io.github.eesrk.cli.reproduce.paper.Figure.Regions;
import java.util.List;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.Styler.LegendPosition;

/** Draws the panels of the paper's figures. */
final class PaperCharts {

    private static final String TICKS = "0.###";

    private PaperCharts() {}

    static XYChart of(Panel panel) {
        if (panel instanceof Regions regions) {
            return StabilityCharts.regions(regions.title(), regions.functions());
        }
        if (panel instanceof Contours contours) {
            return StabilityCharts.contours(contours.title(), contours.function());
        }
        if (panel instanceof OrderStar star) {
            return StabilityCharts.orderStar(star.title(), star.function());
        }
        return panel instanceof Curves curves ? curves(curves) : dots((Dots) panel);
    }

    private static XYChart curves(Curves panel) {
        XYChart chart = Charts.create(panel.title(), "h", "y after one step", 660, 520);
        chart.getStyler().setLegendPosition(LegendPosition.InsideNW);
        chart.getStyler().setDecimalPattern(TICKS);
        panel.curves().forEach((name, points) -> Charts.addLine(chart, name, xs(points), ys(points)));
        return chart;
    }

    private static XYChart dots(Dots panel) {
        XYChart chart = Charts.create(panel.title(), "q1", "q3", 760, 760);
        chart.getStyler().setMarkerSize(2).setLegendVisible(false);
        chart.getStyler().setDecimalPattern(TICKS);
        // The two sections are to be compared, so they get one frame.
        chart.getStyler().setXAxisMin(1.65).setXAxisMax(2.75).setYAxisMin(-0.3).setYAxisMax(0.3);
        Charts.addDots(chart, "crossings", xs(panel.points()), ys(panel.points()));
        return chart;
    }

    private static double[] xs(List<Point> points) {
        return points.stream().mapToDouble(Point::x).toArray();
    }

    private static double[] ys(List<Point> points) {
        return points.stream().mapToDouble(Point::y).toArray();
    }
}
