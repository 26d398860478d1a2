package io.github.eesrk.cli.run;

import io.github.eesrk.cli.plots.Charts;
import io.github.eesrk.cli.system.Axis;
import java.awt.Color;
import java.util.List;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;

/** Curves against time, each as a mean in a band of one standard deviation, over a few faint paths. */
final class BandPlot {

    private final XYChart chart;
    private final double[] times;
    private final List<Axis> curves;

    BandPlot(String title, double[] times, List<Axis> curves) {
        this.chart =
                Charts.create(title, "t", curves.size() == 1 ? curves.get(0).label() : "", 1200, 800);
        this.times = times;
        this.curves = curves;
        chart.getStyler().setLegendVisible(curves.size() > 1);
    }

    void add(int curve, double[] mean, double[] deviation, List<double[]> paths) {
        Color color = Charts.color(curve);
        int[] known = IntStream.range(0, times.length)
                .filter(i -> Double.isFinite(deviation[i]))
                .toArray();
        double[] x = new double[2 * known.length];
        double[] y = new double[x.length];
        for (int k = 0, back = x.length - 1; k < known.length; k++, back--) {
            x[k] = times[known[k]];
            x[back] = x[k];
            y[k] = mean[known[k]] + deviation[known[k]];
            y[back] = mean[known[k]] - deviation[known[k]];
        }
        if (known.length > 0) {
            unnamed(x, y, faded(color, 0))
                    .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.PolygonArea)
                    .setFillColor(faded(color, 55));
        }
        paths.forEach(path -> unnamed(times, path, faded(color, 70)).setLineWidth(0.5f));
        Charts.addLine(chart, "mean " + curve, times, mean)
                .setLineColor(color)
                .setLineWidth(2.5f)
                .setLabel(curves.get(curve).label());
    }

    XYChart chart() {
        return Charts.fitAxes(chart);
    }

    private XYSeries unnamed(double[] x, double[] y, Color color) {
        XYSeries series = Charts.addLine(chart, "#" + chart.getSeriesMap().size(), x, y);
        series.setLineColor(color).setShowInLegend(false);
        return series;
    }

    private static Color faded(Color color, int alpha) {
        return new Color(color.getRed(), color.getGreen(), color.getBlue(), alpha);
    }
}
