package io.github.eesrk.cli.chaos;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.eesrk.cli.output.Csv;
import io.github.eesrk.cli.output.FailureReporter;
import io.github.eesrk.cli.output.JsonReport;
import io.github.eesrk.cli.output.Numbers;
import io.github.eesrk.cli.output.OutputFile;
import io.github.eesrk.cli.output.Summary;
import io.github.eesrk.cli.plots.PlotFile;
import io.github.eesrk.cli.system.NamedSystem;
import io.github.eesrk.cli.system.SpanOptions.Averaging;
import io.github.eesrk.cli.system.Stepping;
import io.github.eesrk.dynamics.Range;
import io.github.eesrk.ensemble.MemberResult;
import io.github.eesrk.internal.Checks;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** An indicator's value in each cell of a grid, and what {@code ees chaos} makes of them. */
final class ChaosMap {

    private static final Color FAILED = new Color(0xB0B0B0);

    private final NamedSystem system;
    private final Stepping stepping;
    private final Indicator indicator;
    private final Grid grid;
    private final double until;
    private final double skip;
    private final List<MemberResult<Double>> results;
    private final double[] sorted;

    /** Throws if no orbit finished. */
    ChaosMap(
            NamedSystem system,
            Stepping stepping,
            Indicator indicator,
            Grid grid,
            Averaging span,
            List<MemberResult<Double>> results) {
        this.system = system;
        this.stepping = stepping;
        this.indicator = indicator;
        this.grid = grid;
        this.until = span.until();
        this.skip = span.skip();
        this.results = results;
        this.sorted = results.stream()
                .mapToDouble(ChaosMap::value)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        if (sorted.length == 0) {
            throw Checks.failedRun("all " + results.size() + " orbits failed; " + firstFailure());
        }
    }

    void draw(PlotFile file) {
        ColourBar bar = indicator.colourBar(sorted, Math.abs(until - grid.time()) - skip);
        BufferedImage cells = new BufferedImage(grid.side(), grid.side(), BufferedImage.TYPE_INT_ARGB);
        for (MemberResult<Double> result : results) {
            Grid.GridCell cell = grid.cells().get(result.member());
            double value = value(result);
            Color colour = Double.isFinite(value) ? bar.colour(indicator.shown(value)) : FAILED;
            cells.setRGB(cell.column(), grid.side() - 1 - cell.row(), colour.getRGB());
        }
        String title = system.name()
                + (startsOnSection() ? ", " + system.sectionDescription() : "")
                + (Double.isNaN(grid.energy()) ? "" : ", energy " + Numbers.rounded(grid.energy()))
                + ", to t = " + Numbers.rounded(until)
                + (failed() > 0 ? "; grey orbits failed" : "");
        MapPainter painter = new MapPainter(title, grid.across(), grid.up(), cells, bar);
        file.write(MapPainter.WIDTH, MapPainter.HEIGHT, painter::paint);
    }

    /** A row holds the parameters that vary, the start, the indicator and its time. A failure makes those two NaN. */
    void write(OutputFile file) {
        List<String> header = new ArrayList<>(grid.parameterNames());
        header.addAll(system.variables());
        header.addAll(List.of(indicator.key(), "t"));
        Csv.write(file, header, csv -> {
            for (MemberResult<Double> result : results) {
                double end = result.failure().isPresent()
                        ? Double.NaN
                        : result.endedAt().orElse(until);
                Grid.GridCell cell = grid.cells().get(result.member());
                csv.add(grid.parameterValues(cell))
                        .add(cell.start().getPrimaryState())
                        .add(value(result), end)
                        .endRow();
            }
        });
    }

    void print(PrintWriter out) {
        Summary.line(out, "System", system.name());
        if (startsOnSection()) {
            Summary.line(out, "Section", system.sectionDescription());
        }
        if (!Double.isNaN(grid.energy())) {
            Summary.line(out, "Energy", Numbers.rounded(grid.energy()));
        }
        Summary.line(out, "Scheme", stepping.scheme().name() + ", " + stepping.setting());
        Summary.line(
                out,
                "Grid",
                grid.side() + " by " + grid.side() + " over " + text(grid.across()) + "," + text(grid.up()));
        Summary.line(out, "Orbits", results.size() + ", to t = " + Numbers.rounded(until));
        if (skip > 0) {
            Summary.line(out, "Transient", Numbers.rounded(skip));
        }
        if (indicator == Indicator.SALI) {
            Summary.line(out, "Ended early", endedEarly());
        }
        if (failed() > 0) {
            Summary.line(out, "Failed", failed() + "; " + firstFailure());
        }
        Summary.line(
                out,
                "Indicator",
                indicator.key() + " from " + Numbers.rounded(sorted[0]) + " to "
                        + Numbers.rounded(sorted[sorted.length - 1]) + ", median " + Numbers.rounded(median()));
    }

    ObjectNode json() {
        ObjectNode json = stepping.describeIn(JsonReport.object().put("system", system.name()))
                .put("indicator", indicator.key())
                .put("energy", JsonReport.orNull(grid.energy()))
                .put("skip", skip)
                .put("until", until)
                .put("grid", grid.side());
        ArrayNode ranges = json.putArray("ranges");
        for (Range range : List.of(grid.across(), grid.up())) {
            ranges.addObject()
                    .put("name", range.name())
                    .put("from", range.from())
                    .put("to", range.to());
        }
        return json.put("orbits", results.size())
                .put("failed", failed())
                .put("endedEarly", endedEarly())
                .put("least", sorted[0])
                .put("median", median())
                .put("greatest", sorted[sorted.length - 1]);
    }

    private boolean startsOnSection() {
        return system.hasSection() && grid.parameterNames().size() < 2;
    }

    private double median() {
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    private int failed() {
        return results.size() - sorted.length;
    }

    private long endedEarly() {
        return results.stream().filter(result -> result.endedAt().isPresent()).count();
    }

    private String firstFailure() {
        return results.stream()
                .map(MemberResult::failure)
                .flatMap(Optional::stream)
                .findFirst()
                .map(failure -> "in the first, " + FailureReporter.describe(failure))
                .orElse("their values are not finite");
    }

    private static double value(MemberResult<Double> result) {
        return result.failure().isPresent() ? Double.NaN : result.value();
    }

    private static String text(Range range) {
        return range.name() + "=" + Numbers.rounded(range.from()) + ":" + Numbers.rounded(range.to());
    }
}
