package io.github.eesrk.cli.run;

import io.github.eesrk.cli.plots.Charts;
import io.github.eesrk.cli.system.Axis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.hipparchus.ode.ODEState;
import org.knowm.xchart.XYChart;

/**
 * A time or phase plot, in bounded memory: the first axis runs across, and each of the others is a curve. A trajectory
 * too long to join up is shown as a random sample of dots, since a regular sample would beat against the orbit.
 */
final class TrajectoryPlot {

    static final int MOST_POINTS = 200_000;

    private static final int WIDTH = 1200;
    private static final int HEIGHT = 800;

    private final List<Axis> axes;
    private final List<double[]> points = new ArrayList<>();
    private final SplittableRandom random = new SplittableRandom(1);
    private long offered;

    TrajectoryPlot(List<Axis> axes) {
        this.axes = axes;
    }

    void add(ODEState state) {
        long place = ++offered <= MOST_POINTS ? points.size() : random.nextLong(offered);
        if (place < MOST_POINTS) {
            double[] y = state.getPrimaryState();
            double[] point = new double[axes.size()];
            Arrays.setAll(point, i -> axes.get(i).at(state.getTime(), y));
            if (place == points.size()) {
                points.add(point);
            } else {
                points.set((int) place, point);
            }
        }
    }

    XYChart chart(String title) {
        boolean single = axes.size() == 2;
        XYChart chart =
                Charts.create(title, axes.get(0).label(), single ? axes.get(1).label() : "", WIDTH, HEIGHT);
        chart.getStyler().setLegendVisible(!single);
        chart.getStyler().setMarkerSize(points.size() == 1 ? 6 : 1);
        for (int up = 1; up < axes.size(); up++) {
            addCurve(chart, up);
        }
        return Charts.fitAxes(chart);
    }

    /** The line breaks where an angle wraps round, and where a quantity has no value. */
    private void addCurve(XYChart chart, int up) {
        DoubleStream.Builder x = DoubleStream.builder();
        DoubleStream.Builder y = DoubleStream.builder();
        double[] previous = points.get(0);
        for (double[] point : points) {
            boolean finite = Double.isFinite(point[0]) && Double.isFinite(point[up]);
            if (!finite || wraps(previous, point, 0) || wraps(previous, point, up)) {
                x.add(Double.NaN);
                y.add(Double.NaN);
            }
            if (finite) {
                x.add(point[0]);
                y.add(point[up]);
            }
            previous = point;
        }
        String name = axes.get(up).label();
        if (offered > MOST_POINTS || points.size() == 1) {
            Charts.addDots(chart, name, x.build().toArray(), y.build().toArray());
        } else {
            Charts.addLine(chart, name, x.build().toArray(), y.build().toArray())
                    .setLineWidth(points.size() > 10_000 ? 0.5f : 1.3f);
        }
    }

    private boolean wraps(double[] previous, double[] point, int axis) {
        return Math.abs(point[axis] - previous[axis]) > axes.get(axis).turn() / 2;
    }
}
