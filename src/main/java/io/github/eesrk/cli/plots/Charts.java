package io.github.eesrk.cli.plots;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.AxesChartStyler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The look that all plots share. */
public final class Charts {

    /** Colours that differ in lightness as well as hue, so that they stay apart in print. */
    private static final int[] PALETTE = {
        0x004488, 0xCC6677, 0x117733, 0xDDAA33, 0x88CCEE, 0x882255, 0x44AA99, 0x999933, 0xAA4499, 0x555555, 0xEE7733,
        0xCC1111
    };

    private static final Color GRID = new Color(0xE8E8E8);

    private static final double LARGEST_SHOWN = 1e290;

    /** The least range of an axis, beside its values. */
    private static final double NARROWEST = 1e-9;

    private Charts() {}

    /** An empty chart with labelled axes and a legend; its size is in pixels. */
    public static XYChart create(String title, String xLabel, String yLabel, int width, int height) {
        XYChart chart = new XYChartBuilder()
                .width(width)
                .height(height)
                .title(title)
                .xAxisTitle(xLabel)
                .yAxisTitle(yLabel)
                .build();
        XYStyler style = chart.getStyler();
        style.setLocale(Locale.US);
        style.setChartBackgroundColor(Color.WHITE);
        style.setChartPadding(16);
        style.setPlotGridLinesColor(GRID);
        style.setPlotGridLinesStroke(new BasicStroke(1));
        style.setChartTitlePadding(10);
        style.setYAxisLabelAlignment(AxesChartStyler.TextAlignment.Right);
        style.setXAxisTickMarkSpacingHint(100);
        style.setYAxisTickMarkSpacingHint(70);
        style.setLegendBorderColor(Color.WHITE);
        style.setChartTitleFont(new Font(Font.SANS_SERIF, Font.PLAIN, 17));
        style.setAxisTitleFont(new Font(Font.SANS_SERIF, Font.PLAIN, 16));
        style.setAxisTickLabelsFont(new Font(Font.SANS_SERIF, Font.PLAIN, 13));
        style.setLegendFont(new Font(Font.SANS_SERIF, Font.PLAIN, 13));
        return chart;
    }

    public static Color color(int index) {
        return new Color(PALETTE[index % PALETTE.length]);
    }

    /** Adds a solid line in the next colour. The name must be new to the chart, and the arrays not empty. */
    public static XYSeries addLine(XYChart chart, String name, double[] x, double[] y) {
        Color color = color(chart.getSeriesMap().size());
        XYSeries series = chart.addSeries(name, x, y);
        series.setMarker(SeriesMarkers.NONE);
        series.setLineStyle(SeriesLines.SOLID);
        series.setLineColor(color);
        return series;
    }

    /**
     * Makes linear axes fit the finite points of a chart. By itself XChart draws no axes without data, takes a gap in a
     * line for a point, and cannot divide a range that is lost in rounding.
     */
    public static XYChart fitAxes(XYChart chart) {
        Collection<XYSeries> series = chart.getSeriesMap().values();
        frame(
                chart,
                bounds(series.stream().map(XYSeries::getXData).toList()),
                bounds(series.stream().map(XYSeries::getYData).toList()));
        return chart;
    }

    /** The unseen points are unevenly spaced, or else XChart would put its ticks on the data, at no round values. */
    static void frame(XYChart chart, double[] across, double[] up) {
        XYSeries corners = addDots(chart, " ", uneven(across), uneven(up));
        corners.setMarker(SeriesMarkers.NONE);
        corners.setShowInLegend(false);
        XYStyler style = chart.getStyler();
        style.setXAxisMin(across[0]).setXAxisMax(across[1]).setYAxisMin(up[0]).setYAxisMax(up[1]);
        style.setXAxisDecimalPattern(pattern(across)).setYAxisDecimalPattern(pattern(up));
        style.setPlotContentSize(0.96);
    }

    private static double[] uneven(double[] bounds) {
        return new double[] {bounds[0], bounds[1], bounds[0] + (bounds[1] - bounds[0]) / Math.PI};
    }

    static double[] bounds(List<double[]> data) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (double[] values : data) {
            for (double value : values) {
                if (Math.abs(value) < LARGEST_SHOWN) {
                    low = Math.min(low, value);
                    high = Math.max(high, value);
                }
            }
        }
        double size = Math.max(Math.abs(low), Math.abs(high));
        if (low > high || size < 1 / LARGEST_SHOWN) {
            return new double[] {-1, 1};
        }
        double margin = high - low < NARROWEST * size ? NARROWEST * size : 0;
        return new double[] {low - margin, high + margin};
    }

    private static String pattern(double[] bounds) {
        double size = Math.max(Math.abs(bounds[0]), Math.abs(bounds[1]));
        return size > 1e-4 && size < 1e7 ? "0.##############" : "0.##########E0";
    }

    /** Adds unconnected dots in the next colour; the chart's marker size sets how large they are. */
    public static XYSeries addDots(XYChart chart, String name, double[] x, double[] y) {
        Color color = color(chart.getSeriesMap().size());
        XYSeries series = chart.addSeries(name, x, y);
        series.setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter);
        series.setMarker(SeriesMarkers.CIRCLE);
        series.setMarkerColor(color);
        return series;
    }
}
