package io.github.eesrk.cli.lyapunov;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.eesrk.cli.output.Csv;
import io.github.eesrk.cli.output.JsonReport;
import io.github.eesrk.cli.output.Numbers;
import io.github.eesrk.cli.output.OutputFile;
import io.github.eesrk.cli.output.Summary;
import io.github.eesrk.cli.plots.Charts;
import io.github.eesrk.cli.plots.PlotFile;
import io.github.eesrk.cli.system.NamedSystem;
import io.github.eesrk.cli.system.Stepping;
import io.github.eesrk.dynamics.Lyapunov;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.lines.SeriesLines;

/** What {@code ees lyapunov} prints, draws and writes. */
record SpectrumReport(NamedSystem system, Stepping stepping, double transientTime, Lyapunov result) {

    private static final int MOST_PANELS = 6;
    private static final int PANEL_WIDTH = 800;
    private static final int PANEL_HEIGHT = 330;

    void print(PrintWriter out) {
        double[] exponents = result.exponents();
        double[] uncertainties = result.uncertainties();
        Summary.line(out, "System", system.name());
        Summary.line(out, "Start", system.describe(system.start()));
        Summary.line(out, "Scheme", stepping.scheme().name() + ", " + stepping.setting());
        Summary.line(
                out,
                "Averaged",
                "from t = " + Numbers.rounded(system.start().getTime() + transientTime) + " to "
                        + Numbers.rounded(result.finalState().getTime()));
        for (int k = 0; k < exponents.length; k++) {
            Summary.line(out, "Exponent " + (k + 1), estimate(exponents[k], uncertainties[k]));
        }
        if (exponents.length == system.variables().size()) {
            Summary.line(out, "Sum", Numbers.rounded(Arrays.stream(exponents).sum()));
        }
    }

    ObjectNode json() {
        ObjectNode json = stepping.describeIn(JsonReport.object().put("system", system.name()));
        json.set("names", JsonReport.array(system.variables()));
        json.set("initialState", JsonReport.array(system.start().getPrimaryState()));
        json.put("skip", transientTime).put("until", result.finalState().getTime());
        json.set("exponents", JsonReport.array(result.exponents()));
        json.set("uncertainties", JsonReport.array(result.uncertainties()));
        json.set("finalState", JsonReport.array(result.finalState().getPrimaryState()));
        return json;
    }

    /** Each exponent has its own panel, since on a common axis a large one would flatten the others. */
    void plot(PlotFile file) {
        double[] exponents = result.exponents();
        double[] uncertainties = result.uncertainties();
        double[] times = result.historyTimes();
        List<XYChart> panels = new ArrayList<>();
        for (int k = 0; k < Math.min(exponents.length, MOST_PANELS) && Double.isFinite(exponents[k]); k++) {
            String title = system.name() + ": exponent " + (k + 1) + " = " + estimate(exponents[k], uncertainties[k]);
            XYChart chart = Charts.create(title, "t", "mean so far", PANEL_WIDTH, PANEL_HEIGHT);
            chart.getStyler().setLegendVisible(false);
            chart.getStyler().setYAxisTickMarkSpacingHint(40);
            Charts.addLine(chart, "history", times, result.history(k));
            double[] ends = {times[0], times[times.length - 1]};
            Charts.addLine(chart, "final", ends, new double[] {exponents[k], exponents[k]})
                    .setLineStyle(SeriesLines.DASH_DASH);
            panels.add(Charts.fitAxes(chart));
        }
        if (panels.isEmpty()) {
            String title = system.name() + ": every exponent is -Infinity";
            panels.add(Charts.create(title, "t", "mean so far", PANEL_WIDTH, PANEL_HEIGHT));
        }
        file.write(panels, panels.size() > 3 ? 2 : 1);
    }

    void write(OutputFile file) {
        double[] times = result.historyTimes();
        List<double[]> histories = IntStream.range(0, result.exponents().length)
                .mapToObj(result::history)
                .toList();
        List<String> header = new ArrayList<>(List.of("t"));
        IntStream.rangeClosed(1, histories.size()).forEach(number -> header.add("exponent" + number));
        Csv.write(file, header, csv -> {
            for (int row = 0; row < times.length; row++) {
                csv.add(times[row]);
                for (double[] history : histories) {
                    csv.add(history[row]);
                }
                csv.endRow();
            }
        });
    }

    private static String estimate(double value, double uncertainty) {
        if (value == Double.NEGATIVE_INFINITY) {
            return "-Infinity, since an event erases this direction";
        }
        String within = Double.isFinite(uncertainty) ? Numbers.scientific(uncertainty, 2) : "unknown";
        return Numbers.rounded(value) + " +- " + within;
    }
}
