package io.github.eesrk.cli.plots;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.function.Predicate;
import org.hipparchus.complex.Complex;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.internal.chartpart.Annotation;
import org.knowm.xchart.style.Styler.LegendLayout;
import org.knowm.xchart.style.Styler.LegendPosition;
import org.knowm.xchart.style.XYStyler;

/** A chart of sets in the complex plane, with one scale on both axes. */
final class ComplexPlane {

    private static final int WIDTH = 660;
    private static final int HEIGHT = 700;
    private static final float LINE_WIDTH = 1.6f;

    /** Sets are traced past the frame, which leaves room to even out the scales. */
    private static final double OVERSCAN = 1.25;

    private final XYChart chart;
    private final double centre;
    private final double reach;

    /** Shows at least the square that extends {@code reach} each way from a point of the real axis. */
    ComplexPlane(String title, double centre, double reach) {
        this.chart = Charts.create(title, "Re z", "Im z", WIDTH, HEIGHT);
        this.centre = centre;
        this.reach = reach;
        XYStyler style = chart.getStyler();
        style.setLegendPosition(LegendPosition.OutsideS);
        style.setLegendLayout(LegendLayout.Horizontal);
        style.setPlotContentSize(1);
        Path2D axes = new Path2D.Double(new Line2D.Double(centre - 2 * reach, 0, centre + 2 * reach, 0));
        axes.append(new Line2D.Double(0, -2 * reach, 0, 2 * reach), false);
        chart.addAnnotation(new Drawing(axes, Color.GRAY, 0, 0.8f));
    }

    /** Draws a set in the next colour, filled with an opacity from 0 to 1. */
    ComplexPlane add(String name, Predicate<Complex> set, double opacity) {
        // XChart cannot fill a shape with holes, so its series lies out of sight and gives only the entry in the
        // legend. Evenly spaced points would be taken for the ticks.
        double[] unseen = {10 * reach, 11 * reach, 13 * reach};
        XYSeries entry = Charts.addLine(chart, name, unseen, unseen);
        double traced = OVERSCAN * reach;
        Path2D outline = Outline.of(set, new Rectangle2D.Double(centre - traced, -traced, 2 * traced, 2 * traced));
        chart.addAnnotation(new Drawing(outline, entry.getLineColor(), opacity, LINE_WIDTH));
        return this;
    }

    XYChart chart() {
        if (chart.getSeriesMap().size() > 4) {
            chart.getStyler().setLegendPosition(LegendPosition.InsideNW).setLegendLayout(LegendLayout.Vertical);
        }
        // The size of the plot within the chart is known only once the chart has been painted.
        show(reach, reach);
        Graphics2D scratch = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
        chart.paint(scratch, WIDTH, HEIGHT);
        scratch.dispose();
        AffineTransform scales = toScreen();
        double aspect = Math.abs(scales.getScaleX() / scales.getScaleY());
        show(reach * Math.max(1, aspect), reach * Math.max(1, 1 / aspect));
        return chart;
    }

    private void show(double across, double up) {
        XYStyler style = chart.getStyler();
        style.setXAxisMin(centre - across).setXAxisMax(centre + across);
        style.setYAxisMin(-up).setYAxisMax(up);
    }

    private AffineTransform toScreen() {
        double x = chart.getScreenXFromChart(0);
        double y = chart.getScreenYFromChart(0);
        return new AffineTransform(chart.getScreenXFromChart(1) - x, 0, 0, chart.getScreenYFromChart(1) - y, x, y);
    }

    private final class Drawing extends Annotation {

        private final Shape shape;
        private final Color color;
        private final double opacity;
        private final float lineWidth;

        Drawing(Shape shape, Color color, double opacity, float lineWidth) {
            super(false);
            this.shape = shape;
            this.color = color;
            this.opacity = opacity;
            this.lineWidth = lineWidth;
        }

        @Override
        public void paint(Graphics2D parent) {
            Graphics2D canvas = (Graphics2D) parent.create();
            canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
            canvas.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
            Rectangle2D frame = new Rectangle2D.Double();
            frame.setFrameFromDiagonal(
                    getXAxisScreenValueForMin(),
                    getYAxisScreenValueForMin(),
                    getXAxisScreenValueForMax(),
                    getYAxisScreenValueForMax());
            canvas.clip(frame);
            Shape onScreen = toScreen().createTransformedShape(shape);
            canvas.setColor(new Color(color.getRed(), color.getGreen(), color.getBlue(), (int) (255 * opacity)));
            canvas.fill(onScreen);
            canvas.setColor(color);
            canvas.setStroke(new BasicStroke(lineWidth, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
            canvas.draw(onScreen);
            canvas.dispose();
        }
    }
}
