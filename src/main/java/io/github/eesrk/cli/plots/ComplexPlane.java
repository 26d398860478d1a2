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
import org.knowm.xchart.internal.chartpart.Annotation;
import org.knowm.xchart.style.Styler.LegendLayout;
import org.knowm.xchart.style.Styler.LegendPosition;
import org.knowm.xchart.style.XYStyler;

/** A chart of sets in the complex plane. */
final class ComplexPlane {

    private static final int WIDTH = 660;
    private static final int HEIGHT = 700;
    private static final float LINE_WIDTH = 1.6f;

    /** Sets are traced past the frame, which leaves room to even out the scales. */
    private static final double OVERSCAN = 1.5;

    /** In letters: the room for a legend below the plot, and what the mark before each name takes of it. */
    private static final int LEGEND_ROW = 80;

    private static final int LEGEND_MARK = 8;

    private final XYChart chart;
    private final Rectangle2D window;

    /** Shows at least a window; a square one gets one scale on both axes. */
    ComplexPlane(String title, Rectangle2D window) {
        this.chart = Charts.create(title, "Re z", "Im z", WIDTH, HEIGHT);
        this.window = window;
        XYStyler style = chart.getStyler();
        style.setLegendPosition(LegendPosition.OutsideS);
        style.setLegendLayout(LegendLayout.Horizontal);
        style.setPlotContentSize(1);
        Rectangle2D far = enlarged(2, 2);
        Path2D axes = new Path2D.Double(new Line2D.Double(far.getMinX(), 0, far.getMaxX(), 0));
        axes.append(new Line2D.Double(0, far.getMinY(), 0, far.getMaxY()), false);
        chart.addAnnotation(new Drawing(axes, Color.GRAY, 0, 0.8f));
    }

    /** Draws a set filled with an opacity from 0 to 1. */
    ComplexPlane add(String name, Predicate<Complex> set, Color color, double opacity) {
        return add(name, set, enlarged(OVERSCAN, OVERSCAN), color, opacity);
    }

    /** The same for a set within known bounds, which may be too small for the grid of the whole window. */
    ComplexPlane add(String name, Predicate<Complex> set, Rectangle2D bounds, Color color, double opacity) {
        // XChart cannot fill a shape with holes, so its series lies out of sight and gives only the entry in the
        // legend. Evenly spaced points would be taken for the ticks.
        double reach = Math.max(window.getWidth(), window.getHeight());
        double[] unseen = {10 * reach, 11 * reach, 13 * reach};
        Charts.addLine(chart, name, unseen, unseen).setLineColor(color);
        chart.addAnnotation(new Drawing(Outline.of(set, bounds), color, opacity, LINE_WIDTH));
        return this;
    }

    XYChart chart() {
        int letters = chart.getSeriesMap().keySet().stream()
                .mapToInt(name -> name.length() + LEGEND_MARK)
                .sum();
        if (letters > LEGEND_ROW) {
            chart.getStyler().setLegendPosition(LegendPosition.OutsideE).setLegendLayout(LegendLayout.Vertical);
        }
        show(window);
        if (window.getWidth() == window.getHeight()) {
            // The size of the plot within the chart is known only once the chart has been painted.
            Graphics2D scratch = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
            chart.paint(scratch, WIDTH, HEIGHT);
            scratch.dispose();
            AffineTransform scales = toScreen();
            double aspect = Math.abs(scales.getScaleX() / scales.getScaleY());
            show(enlarged(Math.max(1, aspect), Math.max(1, 1 / aspect)));
        }
        return chart;
    }

    private Rectangle2D enlarged(double across, double up) {
        double width = across * window.getWidth();
        double height = up * window.getHeight();
        return new Rectangle2D.Double(window.getCenterX() - width / 2, window.getCenterY() - height / 2, width, height);
    }

    private void show(Rectangle2D frame) {
        XYStyler style = chart.getStyler();
        style.setXAxisMin(frame.getMinX()).setXAxisMax(frame.getMaxX());
        style.setYAxisMin(frame.getMinY()).setYAxisMax(frame.getMaxY());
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
