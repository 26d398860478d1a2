package io.github.eesrk.cli.run;

import static io.github.eesrk.cli.output.Summary.line;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.cli.output.Csv;
import io.github.eesrk.cli.output.FailureReporter;
import io.github.eesrk.cli.output.JsonReport;
import io.github.eesrk.cli.output.Numbers;
import io.github.eesrk.cli.output.OutputFile;
import io.github.eesrk.cli.output.Progress;
import io.github.eesrk.cli.output.Summary;
import io.github.eesrk.cli.system.Axis;
import io.github.eesrk.cli.system.NamedSystem;
import io.github.eesrk.cli.system.Stepping;
import io.github.eesrk.ensemble.Ensemble;
import io.github.eesrk.ensemble.Execution;
import io.github.eesrk.ensemble.MemberResult;
import io.github.eesrk.model.CompiledODE;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.util.MathArrays;
import org.knowm.xchart.XYChart;

/** Many paths of a system with noise, reduced as they finish to the mean and the standard deviation at each time. */
final class Paths {

    /** The most numbers that the samples of one path, or of one block of paths, may hold. */
    static final int MOST_NUMBERS = 2_000_000;

    private static final int LARGEST_BLOCK = 256;
    private static final int DRAWN = 3;

    private final NamedSystem system;
    private final Stepping stepping;
    private final long seed;
    private final int count;
    private final double[] times;
    private final List<Axis> curves;

    /** For each time, those of the variables, then the auxiliary quantities, then the curves. */
    private final Moments[][] moments;

    /** The first few paths, with the same columns. */
    private final List<double[][]> drawn = new ArrayList<>();

    /** Welford's running mean and variance. */
    private static final class Moments {

        long count;
        double average;
        double squares;

        void add(double value) {
            double change = value - average;
            average += change / (double) ++count;
            squares += change * (value - average);
        }

        double mean() {
            return count > 0 ? average : Double.NaN;
        }

        double deviation() {
            return count > 1 ? Math.sqrt(squares / (double) (count - 1)) : Double.NaN;
        }
    }

    Paths(NamedSystem system, Stepping stepping, long seed, int count, double[] times, List<Axis> curves) {
        this.system = system;
        this.stepping = stepping;
        this.seed = seed;
        this.count = count;
        this.times = times;
        this.curves = curves;
        this.moments = new Moments[times.length][system.columns().size() - 1 + curves.size()];
        Arrays.stream(moments).forEach(row -> Arrays.setAll(row, column -> new Moments()));
    }

    /** The times from the end of a transient at equal intervals, and the final time. */
    static double[] times(NamedSystem system, double end, double skip, double interval) {
        double start = system.start().getTime();
        double first = Math.ceil(skip / interval - Sampler.SAME_TIME);
        double last = Math.ceil(Math.abs(end - start) / interval - Sampler.SAME_TIME);
        if ((last - first) * system.columns().size() > MOST_NUMBERS) {
            throw new BadInputException(
                    "--paths keeps at most " + MOST_NUMBERS + " numbers of a path; give a longer --every");
        }
        return IntStream.rangeClosed(0, (int) (last - first))
                .mapToDouble(i -> first + i == last ? end : start + Math.copySign((first + i) * interval, end - start))
                .toArray();
    }

    /** Paths are added in their order, so the result does not depend on the number of threads. */
    void follow(PrintWriter err) {
        CompiledODE ode = system.ode().withSeed(seed);
        double[] start = system.start().getPrimaryState();
        Ensemble ensemble = system.hasEvents()
                ? Ensemble.of(member -> ode, count, member -> start)
                : Ensemble.batch(ode.batch(), count, member -> start);
        int block = Math.max(1, Math.min(LARGEST_BLOCK, MOST_NUMBERS / times.length / moments[0].length));
        try (Progress progress = new Progress(err, system.name(), count)) {
            Execution execution = Execution.allProcessors()
                    .blockSize(block)
                    .onProgress(done -> progress.advanceTo((long) (done * count)));
            stepping.ensembleSolver().samples(ensemble, system.start().getTime(), times).stream(execution, this::add);
            progress.finish();
        }
    }

    XYChart chart() {
        String title = system.name() + ": the mean and one standard deviation of " + count + " paths, seed " + seed;
        var plot = new BandPlot(title, times, curves);
        for (int k = 0; k < curves.size(); k++) {
            int column = moments[0].length - curves.size() + k;
            plot.add(
                    k,
                    Arrays.stream(moments)
                            .mapToDouble(row -> row[column].mean())
                            .toArray(),
                    Arrays.stream(moments)
                            .mapToDouble(row -> row[column].deviation())
                            .toArray(),
                    drawn.stream()
                            .map(path -> Arrays.stream(path)
                                    .mapToDouble(row -> row[column])
                                    .toArray())
                            .toList());
        }
        return plot.chart();
    }

    void write(OutputFile file) {
        List<String> names = system.columns().subList(1, system.columns().size());
        Stream<String> pairs = names.stream().flatMap(name -> Stream.of("mean(" + name + ")", "sd(" + name + ")"));
        Csv.write(file, Stream.concat(Stream.of("t", "paths"), pairs).toList(), csv -> {
            for (int i = 0; i < times.length; i++) {
                csv.add(times[i]).add(moments[i][0].count);
                for (int column = 0; column < names.size(); column++) {
                    csv.add(moments[i][column].mean(), moments[i][column].deviation());
                }
                csv.endRow();
            }
        });
    }

    ObjectNode json() {
        ObjectNode json = stepping.describeIn(JsonReport.object().put("system", system.name()));
        json.put("until", times[times.length - 1])
                .put("seed", seed)
                .put("paths", count)
                .put("finishedPaths", finished());
        json.set("names", JsonReport.array(system.variables()));
        json.set("initialState", JsonReport.array(system.start().getPrimaryState()));
        json.set("finalMean", JsonReport.array(atEnd(Moments::mean)));
        json.set("finalStandardDeviation", JsonReport.array(atEnd(Moments::deviation)));
        return json;
    }

    void print(PrintWriter out) {
        line(out, "System", system.name());
        line(out, "Start", system.describe(system.start()));
        line(out, "Scheme", stepping.scheme().name() + ", " + stepping.setting());
        line(out, "Seed", seed);
        String stopped = finished() == count
                ? ""
                : "; an event stopped " + (count - finished()) + ", which are left out from then on";
        line(out, "Paths", count + ", to t = " + Numbers.plain(times[times.length - 1]) + stopped);
        line(out, "Mean at the end", Summary.state(system.variables(), atEnd(Moments::mean)));
        line(out, "Standard deviation", Summary.state(system.variables(), atEnd(Moments::deviation)));
    }

    /** A mean without the paths that fail would be biased, so the first failure ends the run. */
    private void add(MemberResult<double[][]> path) {
        path.failure().ifPresent(cause -> {
            throw new MathIllegalStateException(
                    cause,
                    LocalizedCoreFormats.SIMPLE_MESSAGE,
                    "path " + (path.member() + 1) + ": " + FailureReporter.describe(cause));
        });
        double[][] states = path.value();
        for (int i = 0; i < times.length; i++) {
            double t = times[i];
            double[] y = states[i];
            // An angle keeps its whole turns, since a mean across the cut would be meaningless.
            double[] plotted = curves.stream()
                    .mapToDouble(axis -> axis.quantity().value(t, y, axis.parameters()))
                    .toArray();
            states[i] = MathArrays.concatenate(y, system.auxiliaries(t, y), plotted);
            for (int column = 0; column < states[i].length && !Double.isNaN(y[0]); column++) {
                moments[i][column].add(states[i][column]);
            }
        }
        if (drawn.size() < DRAWN) {
            drawn.add(states);
        }
    }

    private long finished() {
        return moments[times.length - 1][0].count;
    }

    private double[] atEnd(ToDoubleFunction<Moments> figure) {
        return Arrays.stream(moments[times.length - 1], 0, system.variables().size())
                .mapToDouble(figure)
                .toArray();
    }
}
