package io.github.eesrk.cli.compare;

import static io.github.eesrk.cli.output.JsonReport.orNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.eesrk.cli.compare.Comparison.MethodResult;
import io.github.eesrk.cli.output.JsonReport;
import io.github.eesrk.cli.output.Numbers;
import io.github.eesrk.cli.output.TextTable;
import io.github.eesrk.cli.plots.Charts;
import java.awt.Color;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The table, the JSON object and the plot of {@code ees compare}. */
record ComparisonReport(int budget, Comparison comparison, List<MethodResult> rows) {

    /** An error counts as measured once it is this many times the uncertainty in the reference. */
    private static final double RESOLVED = 3;

    /** These tell apart the three baselines, which are all black. */
    private static final List<Marker> MARKERS =
            List.of(SeriesMarkers.SQUARE, SeriesMarkers.TRIANGLE_UP, SeriesMarkers.CIRCLE);

    void print(PrintWriter out) {
        out.println(heading());
        out.println();
        TextTable table = new TextTable(
                "Method", "Step", "Evaluations", "Energy error", "Position error", "Round trip", "Time (ms)");
        for (MethodResult row : rows) {
            ComparedMethod method = row.method();
            table.row(
                    method.name(),
                    (method.adaptive() ? "tol " : "") + Numbers.scientific(method.setting(), 3),
                    row.evaluations(),
                    hasEnergy() || row.diverged() ? error(row.energyError()) : "-",
                    position(row.positionError()),
                    hasRoundTrip() ? error(row.roundTripError()) : "-",
                    Double.isNaN(row.seconds()) ? "-" : Numbers.fixed(1000 * row.seconds(), 1));
        }
        table.print(out);
        out.println();
        out.println("Least energy error: " + best(MethodResult::energyError) + ". Least position error: "
                + bestPosition() + ". Fastest: " + best(MethodResult::seconds) + ".");
        out.println();
        notes().forEach(out::println);
    }

    ObjectNode json() {
        ObjectNode json = JsonReport.object()
                .put("system", orbit().system().name())
                .put("until", orbit().until())
                .put("evaluations", budget)
                .put("positionTime", orNull(positionTime()))
                .put("positionResolution", orNull(resolution()))
                .put("roundTripTime", orNull(comparison.turningTime()));
        ArrayNode methods = json.putArray("methods");
        for (MethodResult row : rows) {
            methods.addObject()
                    .put("name", row.method().name())
                    .put(
                            row.method().adaptive() ? "tolerance" : "step",
                            row.method().setting())
                    .put("evaluations", row.evaluations())
                    .put("energyMeanAbsError", orNull(row.energyError()))
                    .put("positionError", orNull(row.positionError()))
                    .put("roundTripError", orNull(row.roundTripError()))
                    .put("seconds", orNull(row.seconds()));
        }
        return json;
    }

    XYChart chart() {
        XYChart chart = Charts.create(
                heading(), "time", hasEnergy() ? "largest energy error so far" : "position error", 1200, 800);
        int baselines = 0;
        for (MethodResult row : rows) {
            Curve curve = row.curve();
            if (row.diverged() || curve.times().length == 0) {
                continue;
            }
            XYSeries line = Charts.addLine(chart, row.method().name(), curve.times(), curve.errors());
            if (!row.method().ours()) {
                line.setLineColor(Color.BLACK);
                line.setLineWidth(1);
                line.setMarkerColor(Color.BLACK);
                line.setMarker(MARKERS.get(baselines++));
            }
        }
        if (chart.getSeriesMap().isEmpty()) {
            // Every error is zero, as at a point of rest, and XChart draws nothing without data.
            Charts.addLine(chart, "every method", new double[] {0, orbit().span()}, new double[2]);
        } else {
            chart.getStyler().setXAxisLogarithmic(true).setYAxisLogarithmic(true);
        }
        chart.getStyler().setMarkerSize(7);
        return chart;
    }

    private String heading() {
        return orbit().system().name() + " to t = " + Numbers.plain(orbit().until()) + ", with " + budget
                + " evaluations for each method";
    }

    private List<String> notes() {
        String energy = orbit().countsWork() ? "|H - H(0) - work done on the system|" : "|H - H(0)|";
        return List.of(
                "Energy error:   "
                        + (hasEnergy()
                                ? "the mean of " + energy + " over all step ends."
                                : "none is known; name one with --invariant."),
                "Position error: " + positionNote(),
                "Round trip:     "
                        + (hasRoundTrip()
                                ? "the distance from the initial state after a run to t = "
                                        + Numbers.plain(comparison.turningTime()) + " and back."
                                : "none, since a run back does not undo the events."),
                "Time:           the shortest of three runs. With expensive equations, the times come closer together.");
    }

    private String positionNote() {
        if (comparison.reference().isEmpty()) {
            return "unknown, because no two reference runs agree on this orbit.";
        }
        String indent = System.lineSeparator() + " ".repeat(16);
        String note = "at t = " + Numbers.plain(positionTime()) + ", against EES(8,17) and DOP853 at full precision,"
                + " which differ there by " + Numbers.scientific(resolution() / RESOLVED, 2) + ".";
        if (positionTime() == orbit().until()) {
            return note;
        }
        return note + indent
                + "At the next check they disagree: chaos or rounding leaves no trustworthy position at t = "
                + Numbers.plain(orbit().until()) + ".";
    }

    private ComparedOrbit orbit() {
        return comparison.orbit();
    }

    private boolean hasEnergy() {
        return orbit().invariant() != null;
    }

    private boolean hasRoundTrip() {
        return !Double.isNaN(comparison.turningTime());
    }

    private String position(double error) {
        if (comparison.reference().isEmpty()) {
            return "unknown";
        }
        return error < resolution() ? "< " + Numbers.scientific(resolution(), 2) : error(error);
    }

    /** Methods that the reference cannot tell apart share the place. */
    private String bestPosition() {
        List<String> unresolved = rows.stream()
                .filter(row -> row.positionError() < resolution())
                .map(row -> row.method().name())
                .toList();
        return unresolved.isEmpty() ? best(MethodResult::positionError) : String.join(" or ", unresolved);
    }

    private String best(ToDoubleFunction<MethodResult> figure) {
        return rows.stream()
                .filter(row -> !Double.isNaN(figure.applyAsDouble(row)))
                .min(Comparator.comparingDouble(figure))
                .map(row -> row.method().name())
                .orElse("unknown");
    }

    private double positionTime() {
        return comparison.reference().map(known -> known.state().getTime()).orElse(Double.NaN);
    }

    private double resolution() {
        return comparison
                .reference()
                .map(known -> RESOLVED * known.uncertainty())
                .orElse(Double.NaN);
    }

    private static String error(double value) {
        return Double.isNaN(value) ? "diverged" : Numbers.scientific(value, 2);
    }
}
