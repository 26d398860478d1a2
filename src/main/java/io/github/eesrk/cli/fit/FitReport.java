package io.github.eesrk.cli.fit;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.eesrk.cli.fit.Observations.MeasuredSeries;
import io.github.eesrk.cli.output.JsonReport;
import io.github.eesrk.cli.output.Numbers;
import io.github.eesrk.cli.output.Summary;
import io.github.eesrk.cli.output.TextTable;
import io.github.eesrk.cli.plots.Charts;
import io.github.eesrk.cli.plots.PlotFile;
import io.github.eesrk.fit.Fit;
import io.github.eesrk.internal.Wording;
import java.awt.Color;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knowm.xchart.XYChart;

/** What {@code ees fit} prints and draws. */
record FitReport(String system, Observations data, Fit fit) {

    private static final int MOST_SERIES = 8;
    private static final int PANEL_WIDTH = 600;
    private static final int PANEL_HEIGHT = 360;
    private static final int CURVE_STEPS = 2000;

    void print(PrintWriter out) {
        Summary.line(out, "System", system);
        String series = String.join(", ", data.series().keySet());
        Summary.line(
                out,
                "Data",
                Wording.counted(data.count(), "value", "values") + " of " + series + " against " + data.timeName());
        Summary.line(
                out,
                "Converged",
                (fit.converged() ? "yes" : "no") + ", after "
                        + Wording.counted(fit.iterations(), "iteration", "iterations"));
        Summary.line(out, "Sum of squares", Numbers.rounded(fit.sumOfSquares()));
        out.println();
        List<String> names = fit.names();
        TextTable table = new TextTable(Stream.concat(
                        Stream.of("Unknown", "Value", "Standard error"),
                        names.stream().skip(1).map(name -> "Corr. " + name))
                .toArray(String[]::new));
        for (int k = 0; k < names.size(); k++) {
            String name = names.get(k);
            List<String> cells = new ArrayList<>(List.of(name, Numbers.rounded(fit.value(name)), error(name)));
            for (int j = 1; j < names.size(); j++) {
                double correlation = fit.correlation(name, names.get(j));
                cells.add(j > k && Double.isFinite(correlation) ? Numbers.fixed(correlation, 3) : "");
            }
            table.row(cells.toArray());
        }
        table.print(out);
        out.println();
    }

    ObjectNode json() {
        ObjectNode json = JsonReport.object().put("system", system).put("converged", fit.converged());
        json.set("parameters", byName(fit::value));
        json.set("standardErrors", byName(fit::standardError));
        ObjectNode correlations = json.putObject("correlations");
        fit.names().forEach(name -> correlations.set(name, byName(other -> fit.correlation(name, other))));
        json.put("sumOfSquares", fit.sumOfSquares())
                .put("observations", data.count())
                .put("iterations", fit.iterations());
        ArrayNode groups = json.putArray("indistinguishable");
        fit.indistinguishable().forEach(group -> groups.add(JsonReport.array(group)));
        json.set(
                "warnings",
                JsonReport.array(Stream.concat(data.warnings().stream(), fit.warnings().stream())
                        .toList()));
        return json;
    }

    /** Each quantity has a row: its data with the curve, and its residuals. */
    void plot(PlotFile file) {
        DoubleSummaryStatistics span = data.series().values().stream()
                .flatMapToDouble(series -> Arrays.stream(series.times()))
                .summaryStatistics();
        span.accept(fit.system().initialState().getTime());
        double step = (span.getMax() - span.getMin()) / CURVE_STEPS;
        double[] grid = IntStream.rangeClosed(0, CURVE_STEPS)
                .mapToDouble(i -> Math.min(span.getMax(), span.getMin() + i * step))
                .toArray();
        List<XYChart> panels = new ArrayList<>();
        data.series().keySet().stream().limit(MOST_SERIES).forEach(name -> panels.addAll(panels(name, grid)));
        file.write(panels, 2);
    }

    private List<XYChart> panels(String name, double[] grid) {
        MeasuredSeries series = Objects.requireNonNull(data.series().get(name));
        XYChart curve = panel(system + (fit.converged() ? ": data and fit" : ": the fit did not converge"), name);
        Charts.addLine(curve, "fit", grid, fit.predict(name, grid));
        Charts.addDots(curve, "data", series.times(), series.values());
        double[] residuals = fit.predict(name, series.times());
        Arrays.setAll(residuals, i -> series.values()[i] - residuals[i]);
        XYChart scatter = panel("Residuals of " + name, "data - fit");
        Charts.addLine(scatter, "zero", new double[] {grid[0], grid[CURVE_STEPS]}, new double[2])
                .setLineColor(Color.GRAY);
        Charts.addDots(scatter, "residuals", series.times(), residuals);
        return List.of(Charts.fitAxes(curve), Charts.fitAxes(scatter));
    }

    private XYChart panel(String title, String label) {
        XYChart chart = Charts.create(title, data.timeName(), label, PANEL_WIDTH, PANEL_HEIGHT);
        chart.getStyler().setLegendVisible(false).setMarkerSize(data.count() > CURVE_STEPS ? 2 : 7);
        chart.getStyler().setYAxisTickMarkSpacingHint(45);
        return chart;
    }

    private String error(String name) {
        double error = fit.standardError(name);
        return Double.isFinite(error) ? Numbers.rounded(error) : Double.isNaN(error) ? "none" : "undetermined";
    }

    private ObjectNode byName(ToDoubleFunction<String> figure) {
        ObjectNode object = JsonReport.object();
        fit.names().forEach(name -> object.put(name, JsonReport.orNull(figure.applyAsDouble(name))));
        return object;
    }
}
