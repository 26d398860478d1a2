package io.github.eesrk.cli.run;

import io.github.eesrk.cli.plots.Charts;
import io.github.eesrk.cli.system.Axis;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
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
            double[] point = Axis.point(axes, state);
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

    private void addCurve(XYChart chart, int up) {
        double[][] curve = Axis.curve(axes, points, up);
        String name = axes.get(up).label();
        if (offered > MOST_POINTS || points.size() == 1) {
            Charts.addDots(chart, name, curve[0], curve[1]);
        } else {
            Charts.addLine(chart, name, curve[0], curve[1]).setLineWidth(points.size() > 10_000 ? 0.5f : 1.3f);
        }
    }
}
