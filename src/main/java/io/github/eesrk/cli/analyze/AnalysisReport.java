package io.github.eesrk.cli.analyze;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.eesrk.analysis.Analysis;
import io.github.eesrk.analysis.Coefficient;
import io.github.eesrk.analysis.StabilityFunction;
import io.github.eesrk.analysis.Tableau;
import io.github.eesrk.analysis.Verdict;
import io.github.eesrk.cli.output.Json;
import io.github.eesrk.cli.output.Numbers;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;

/** What {@code ees analyze} says about one tableau, as text or JSON. */
record AnalysisReport(String name, Analysis analysis, StabilityFunction stability) {

    private static final int LONGEST_FRACTION = 24;

    private record Kind(String label, String key, Verdict verdict) {}

    static AnalysisReport of(String name, Tableau tableau, int searchLimit) {
        // First, because it may refuse at once what the searches would take long over.
        StabilityFunction stability = StabilityFunction.of(tableau);
        return new AnalysisReport(name, Analysis.of(tableau, searchLimit), stability);
    }

    void print(PrintWriter out) {
        Tableau tableau = analysis.tableau();
        out.println(name + ": " + tableau.stages() + (tableau.stages() == 1 ? " stage, " : " stages, ")
                + (tableau.isExplicit() ? "explicit" : "implicit"));
        line(out, "Entries", entries());
        for (Kind kind : kinds()) {
            Verdict verdict = kind.verdict();
            line(out, kind.label(), verdict.toString());
            verdict.firstFailure()
                    .ifPresent(failure -> line(
                            out,
                            "  fails at order " + failure.order(),
                            failure.condition() + ", by " + residual(failure.residual())));
            verdict.errorNorms().ifPresent(norms -> line(out, "  error norm", Numbers.scientific(norms.two(), 6)));
        }
        line(out, "Real stability limit", limit(stability.realLimit()));
        line(out, "Imaginary limit", limit(stability.imaginaryLimit()));
        line(out, "A-stable", stability.isAStable() ? "yes" : "no");
        line(out, "  symmetric component", stability.squaredSymmetricComponent().isAStable() ? "yes" : "no");
    }

    ObjectNode json() {
        Tableau tableau = analysis.tableau();
        ObjectNode json = Json.object()
                .put("stages", tableau.stages())
                .put("explicit", tableau.isExplicit())
                .put("precision", tableau.precision().name().toLowerCase(Locale.ROOT))
                .put("uncertainty", tableau.uncertainty());
        for (Kind kind : kinds()) {
            json.putObject(kind.key())
                    .put("value", kind.verdict().value())
                    .put("lowerBound", kind.verdict().lowerBound());
        }
        ObjectNode evidence = json.putObject("evidence");
        kinds().forEach(kind -> evidence.set(kind.key(), evidence(kind.verdict())));
        ObjectNode linear = json.putObject("stability");
        stability.numerator().stream().map(Coefficient::doubleValue).forEach(linear.putArray("numerator")::add);
        stability.denominator().stream().map(Coefficient::doubleValue).forEach(linear.putArray("denominator")::add);
        putLimit(linear, "realLimit", stability.realLimit());
        putLimit(linear, "imaginaryLimit", stability.imaginaryLimit());
        linear.put("aStable", stability.isAStable())
                .put(
                        "symmetricComponentAStable",
                        stability.squaredSymmetricComponent().isAStable());
        return json;
    }

    private List<Kind> kinds() {
        return List.of(
                new Kind("Order", "order", analysis.order()),
                new Kind("Antisymmetric order", "antisymmetricOrder", analysis.antisymmetricOrder()),
                new Kind("Symplectic order", "symplecticOrder", analysis.symplecticOrder()));
    }

    private static ObjectNode evidence(Verdict verdict) {
        String endedBy = switch (verdict.limit()) {
            case FAILED_CONDITION -> "failedCondition";
            case SEARCH_LIMIT -> "searchLimit";
            case PRECISION -> "precision";
        };
        ObjectNode json = Json.object().put("endedBy", endedBy).put("tolerance", verdict.tolerance());
        verdict.firstFailure()
                .ifPresent(failure -> json.putObject("firstFailure")
                        .put("order", failure.order())
                        .put("condition", failure.condition())
                        .put("residual", failure.residual().doubleValue()));
        verdict.errorNorms()
                .ifPresent(norms -> json.putObject("errorNorms")
                        .put("one", norms.one())
                        .put("two", norms.two())
                        .put("max", norms.max()));
        return json;
    }

    /** JSON has no infinity. */
    private static void putLimit(ObjectNode json, String key, double limit) {
        if (Double.isInfinite(limit)) {
            json.putNull(key);
        } else {
            json.put(key, limit);
        }
    }

    private String entries() {
        Tableau tableau = analysis.tableau();
        double tolerance = kinds().stream()
                .mapToDouble(kind -> kind.verdict().tolerance())
                .max()
                .orElseThrow();
        String accuracy = ", good to " + Numbers.scientific(tableau.uncertainty(), 2) + "; conditions judged to "
                + Numbers.scientific(tolerance, 2) + " or finer";
        return switch (tableau.precision()) {
            case EXACT -> "exact";
            case HIGH -> "high precision" + accuracy;
            case DOUBLE -> "doubles" + accuracy;
            case DECIMAL -> "rounded decimals" + accuracy;
        };
    }

    private static String residual(Coefficient residual) {
        boolean shortFraction =
                residual.fraction().isPresent() && residual.toString().length() <= LONGEST_FRACTION;
        return shortFraction ? residual.toString() : Numbers.scientific(residual.doubleValue(), 4);
    }

    private static String limit(double value) {
        return Double.isInfinite(value) ? "none" : value == 0 ? "0" : Numbers.fixed(value, 3);
    }

    private static void line(PrintWriter out, String label, String value) {
        out.println(String.format(Locale.ROOT, "  %-23s %s", label, value));
    }
}
