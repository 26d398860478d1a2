package io.github.eesrk.benchmarks.accuracy;

import io.github.eesrk.benchmarks.harness.Report;
import io.github.eesrk.benchmarks.harness.Sample;
import io.github.eesrk.benchmarks.harness.Suite;
import io.github.eesrk.problems.ConservativeProblem;
import io.github.eesrk.problems.Galactic;
import io.github.eesrk.problems.Kepler;
import io.github.eesrk.scheme.EesScheme;
import java.awt.Color;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.lines.SeriesLines;

/** Draws error against time and against evaluations, over each method's range of settings. */
final class WorkPrecisionSuite implements Suite {

    private static final List<EesScheme> SCHEMES =
            List.of(EesScheme.EES_2_7, EesScheme.EES_2_11, EesScheme.EES_4_9, EesScheme.EES_6_11, EesScheme.EES_8_17);

    private static final double[] TOLERANCES = {1e-7, 1e-9, 1e-11, 1e-13, 1e-15};

    /** Fixed-step methods are run at about these numbers of evaluations for each unit of time. */
    private static final double[] DENSITIES = {30, 60, 120, 240, 480};

    private static final int[] COLOURS = {
        0x0072B2, 0x56B4E9, 0x009E73, 0x000000, 0x332288, 0xE69F00, 0xCC79A7, 0xD55E00, 0x882255, 0x999933, 0x555555
    };

    private record Point(double seconds, double evaluations, double energyError, double positionError) {}

    @Override
    public void run(Report report) throws IOException {
        Map<Racer, double[]> racers = field();
        racers.put(Racers.LEAPFROG, steps(1));
        Map<String, List<Point>> kepler = measure(new Kepler(0.01), 1000 * 2 * Math.PI, racers);
        String keplerTitle = "Kepler, e = 0.01, 1000 orbits";
        draw(report, "kepler-energy", keplerTitle, "mean energy error", kepler, Point::energyError);
        draw(report, "kepler-position", keplerTitle, "final position error", kepler, Point::positionError);

        racers = field();
        racers.put(Racers.inlined(EesScheme.EES_2_11), steps(EesScheme.EES_2_11.stages()));
        Map<String, List<Point>> galactic = measure(new Galactic(), 1e4, racers);
        draw(
                report,
                "galactic-energy",
                "Galactic orbit to t = 10,000",
                "mean energy error",
                galactic,
                Point::energyError);
    }

    private static Map<Racer, double[]> field() {
        Map<Racer, double[]> racers = new LinkedHashMap<>();
        for (EesScheme scheme : SCHEMES) {
            racers.put(Racers.ees(scheme), steps(scheme.stages()));
        }
        racers.put(Racers.RK4, steps(4));
        racers.put(Racers.LUTHER, steps(7));
        racers.put(Racers.DOP853, TOLERANCES);
        racers.put(Racers.GBS, TOLERANCES);
        racers.put(Racers.COMMONS_MATH_RK4, steps(4));
        return racers;
    }

    /** Steps that divide a Kepler orbit. */
    private static double[] steps(int stages) {
        return Arrays.stream(DENSITIES)
                .map(density -> 2 * Math.PI / Math.ceil(2 * Math.PI * density / stages))
                .toArray();
    }

    private static Map<String, List<Point>> measure(
            ConservativeProblem problem, double end, Map<Racer, double[]> racers) {
        Map<String, List<Point>> curves = new LinkedHashMap<>();
        racers.forEach((racer, settings) -> {
            List<Point> curve = new ArrayList<>();
            for (double setting : settings) {
                curve.add(point(racer, problem, end, setting));
            }
            curves.put(racer.name(), curve);
        });
        return curves;
    }

    /** The time is the median of at least three unwatched runs, and of as many as fit a fifth of a second. */
    private static Point point(Racer racer, ConservativeProblem problem, double end, double setting) {
        double energyError = racer.energyError(problem, end, setting).error();
        DoubleStream.Builder seconds = DoubleStream.builder();
        long deadline = System.nanoTime() + 200_000_000;
        Racer.Outcome outcome;
        int runs = 0;
        do {
            long start = System.nanoTime();
            outcome = racer.run(problem, end, setting);
            seconds.add(1e-9 * (System.nanoTime() - start));
        } while (++runs < 3 || System.nanoTime() < deadline);
        return new Point(
                Sample.of(seconds.build().toArray()).median(),
                outcome.evaluations(),
                energyError,
                problem instanceof Kepler ? outcome.positionError(problem).error() : Double.NaN);
    }

    private static void draw(
            Report report,
            String file,
            String title,
            String axis,
            Map<String, List<Point>> curves,
            ToDoubleFunction<Point> error)
            throws IOException {
        XYChart byTime = chart(title, "seconds", axis, curves, Point::seconds, error);
        XYChart byEvaluations = chart(title, "evaluations", axis, curves, Point::evaluations, error);
        String path = report.folder().resolve(file + ".png").toString();
        BitmapEncoder.saveBitmap(List.of(byTime, byEvaluations), 1, 2, path, BitmapEncoder.BitmapFormat.PNG);
        report.row(title + ", " + axis, "plot", "", file + ".png");
    }

    private static XYChart chart(
            String title,
            String xAxis,
            String yAxis,
            Map<String, List<Point>> curves,
            ToDoubleFunction<Point> x,
            ToDoubleFunction<Point> y) {
        XYChart chart = new XYChartBuilder()
                .width(760)
                .height(520)
                .title(title)
                .xAxisTitle(xAxis)
                .yAxisTitle(yAxis)
                .build();
        chart.getStyler()
                .setXAxisLogarithmic(true)
                .setYAxisLogarithmic(true)
                .setXAxisDecimalPattern("0E0")
                .setYAxisDecimalPattern("0E0")
                .setChartBackgroundColor(Color.WHITE);
        DoubleSummaryStatistics range =
                curves.values().stream().flatMap(List::stream).mapToDouble(x).summaryStatistics();
        // Only powers of ten get labels, so the axis is widened to them.
        chart.getStyler()
                .setXAxisMin(Math.pow(10, Math.floor(Math.log10(range.getMin()))))
                .setXAxisMax(Math.pow(10, Math.ceil(Math.log10(range.getMax()))));
        curves.forEach((name, curve) -> {
            Color colour = new Color(COLOURS[chart.getSeriesMap().size()]);
            XYSeries series = chart.addSeries(
                    name,
                    curve.stream().mapToDouble(x).toArray(),
                    curve.stream().mapToDouble(y).toArray());
            series.setMarkerColor(colour)
                    .setLineColor(colour)
                    .setLineStyle(name.startsWith("EES") ? SeriesLines.SOLID : SeriesLines.DASH_DASH);
        });
        return chart;
    }
}
