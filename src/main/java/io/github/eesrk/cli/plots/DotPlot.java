package io.github.eesrk.cli.plots;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;

/**
 * Very many dots on the axes of a chart. In a PNG they go straight into the pixels, since filling a shape for each
 * takes longer than all the rest of a picture.
 */
public final class DotPlot {

    /** The fraction of the points at each end of an axis that may be left out, and how much they must stretch it. */
    private static final double TAIL = 0.03;

    private static final double MOST_STRETCH = 3;
    private static final int FEWEST_TO_TRIM = 1000;

    private final XYChart chart;
    private final List<Cloud> clouds = new ArrayList<>();
    private long count;
    private long shown;
    private boolean diagonal;

    /** The chart gives the title and the axes, and has no series. */
    public DotPlot(XYChart chart) {
        this.chart = chart;
    }

    /** Points that are not finite are left out. */
    public void add(double[] x, double[] y, Color color) {
        clouds.add(new Cloud(x, y, color));
        count += x.length;
    }

    /** Adds the line y = x, on which the fixed points of a map lie. */
    public void showDiagonal() {
        diagonal = true;
    }

    /**
     * Draws the dots within the given ends of each axis. Where none are given it shows all, but for a few far points
     * that would crush the rest, as close approaches do.
     *
     * @return how many dots it leaves out
     */
    public long writeTo(PlotFile file, double @Nullable [] xEnds, double @Nullable [] yEnds) {
        double[] across =
                xEnds != null ? xEnds : fit(clouds.stream().map(Cloud::x).toList());
        double[] up = yEnds != null ? yEnds : fit(clouds.stream().map(Cloud::y).toList());
        double[] shared = {Math.max(across[0], up[0]), Math.min(across[1], up[1])};
        if (diagonal && shared[0] < shared[1]) {
            Charts.addLine(chart, "diagonal", shared, shared)
                    .setLineColor(Color.GRAY)
                    .setLineWidth(1);
        }
        Charts.frame(chart, across, up);
        int width = chart.getWidth();
        int height = chart.getHeight();
        file.write(width, height, canvas -> {
            chart.paint(canvas, width, height);
            Scale x = new Scale(across, chart.getScreenXFromChart(across[0]), chart.getScreenXFromChart(across[1]));
            Scale y = new Scale(up, chart.getScreenYFromChart(up[0]), chart.getScreenYFromChart(up[1]));
            if (file.isVector()) {
                fillShapes(canvas, x, y);
            } else {
                canvas.drawImage(raster(x, y), 0, 0, null);
            }
        });
        return count - shown;
    }

    private double[] fit(List<double[]> data) {
        double[] all = Charts.bounds(data);
        long stride = 1 + count / (10 * FEWEST_TO_TRIM);
        DoubleStream.Builder sample = DoubleStream.builder();
        long seen = 0;
        for (double[] values : data) {
            for (double value : values) {
                if (seen++ % stride == 0 && Double.isFinite(value)) {
                    sample.add(value);
                }
            }
        }
        double[] sorted = sample.build().sorted().toArray();
        if (sorted.length < FEWEST_TO_TRIM) {
            return all;
        }
        int tail = (int) (TAIL * sorted.length);
        double low = sorted[tail];
        double high = sorted[sorted.length - 1 - tail];
        // A core that is next to nothing is an attractor with its transient, and wants no magnifying.
        double stretch = (all[1] - all[0]) / (high - low);
        return stretch > MOST_STRETCH && stretch < 1e4 ? new double[] {low, high} : all;
    }

    /** Small enough that a dense section keeps its structure, large enough that a sparse one shows. */
    private double radius() {
        if (count > 5000) {
            return count > 200_000 ? 0.6 : 1;
        }
        return count > 500 ? 1.5 : 3;
    }

    private void fillShapes(Graphics2D canvas, Scale across, Scale up) {
        double radius = radius();
        for (Cloud cloud : clouds) {
            canvas.setColor(cloud.color);
            for (int i = 0; i < cloud.x.length; i++) {
                double x = across.pixel(cloud.x[i]);
                double y = up.pixel(cloud.y[i]);
                if (across.holds(cloud.x[i]) && up.holds(cloud.y[i])) {
                    shown++;
                    canvas.fill(new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius));
                }
            }
        }
    }

    private BufferedImage raster(Scale across, Scale up) {
        BufferedImage layer = new BufferedImage(chart.getWidth(), chart.getHeight(), BufferedImage.TYPE_INT_ARGB_PRE);
        int[] pixels = ((DataBufferInt) layer.getRaster().getDataBuffer()).getData();
        double radius = radius();
        for (Cloud cloud : clouds) {
            int color = cloud.color.getRGB();
            for (int i = 0; i < cloud.x.length; i++) {
                double x = across.pixel(cloud.x[i]);
                double y = up.pixel(cloud.y[i]);
                if (across.holds(cloud.x[i]) && up.holds(cloud.y[i]) && isInside(x, y)) {
                    shown++;
                    stamp(pixels, x, y, radius, color);
                }
            }
        }
        return layer;
    }

    /** A pixel takes the colour in proportion to how far inside the rim its centre lies. */
    private void stamp(int[] pixels, double x, double y, double radius, int color) {
        int width = chart.getWidth();
        for (int row = (int) (y - radius); row <= y + radius; row++) {
            for (int column = (int) (x - radius); column <= x + radius; column++) {
                double dx = column + 0.5 - x;
                double dy = row + 0.5 - y;
                int cover = (int) (256 * Math.min(1, radius + 0.5 - Math.sqrt(dx * dx + dy * dy)));
                if (cover > 0) {
                    pixels[row * width + column] = blend(color, pixels[row * width + column], cover);
                }
            }
        }
    }

    private static int blend(int over, int under, int cover) {
        int blended = 0;
        for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
            blended |= ((((over >>> shift) & 0xFF) * cover + ((under >>> shift) & 0xFF) * (256 - cover)) >> 8) << shift;
        }
        return blended;
    }

    private boolean isInside(double x, double y) {
        double margin = radius() + 1;
        return x > margin && x < chart.getWidth() - margin && y > margin && y < chart.getHeight() - margin;
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared, and private to the picture.
    private record Cloud(double[] x, double[] y, Color color) {}

    private record Scale(double low, double high, double firstPixel, double pixelsPerUnit) {

        Scale(double[] bounds, double firstPixel, double lastPixel) {
            this(bounds[0], bounds[1], firstPixel, (lastPixel - firstPixel) / (bounds[1] - bounds[0]));
        }

        boolean holds(double value) {
            return value >= low && value <= high;
        }

        double pixel(double value) {
            return firstPixel + (value - low) * pixelsPerUnit;
        }
    }
}
