package io.github.eesrk.cli.analyze;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.eesrk.analysis.Analysis;
import io.github.eesrk.analysis.Coefficient;
import io.github.eesrk.analysis.StabilityFunction;
import io.github.eesrk.analysis.Tableau;
import io.github.eesrk.analysis.Verdict;
import io.github.eesrk.cli.output.JsonReport;
import io.github.eesrk.cli.output.Numbers;
import io.github.eesrk.internal.Wording;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** What {@code ees analyze} says about one tableau, as text or JSON. */
record AnalysisReport(String name, Analysis analysis, StabilityFunction stability, StabilityFunction symmetric) {

    private static final int LONGEST_FRACTION = 24;
    private static final int MANY_STAGES = 40;

    /** The fraction of the progress that goes to the orders. */
    private static final double SEARCHES = 0.7;

    private static final String UNKNOWN = "unknown (too few digits";

    private record Kind(String label, String shortLabel, String key, Verdict verdict) {

        String apparentKey() {
            return "apparent" + Character.toUpperCase(key.charAt(0)) + key.substring(1);
        }
    }

    static AnalysisReport of(String name, Tableau tableau, int searchLimit, DoubleConsumer progress) {
        if (tableau.stages() > MANY_STAGES && isFullyImplicit(tableau)) {
            StabilityFunction.of(tableau); // It refuses at once what the searches would take long over.
        }
        progress.accept(0);
        Analysis analysis = Analysis.of(tableau, searchLimit, done -> progress.accept(SEARCHES * done));
        StabilityFunction stability = analysis.stability();
        StabilityFunction symmetric = stability.squaredSymmetricComponent();
        // Each remembers its answer for the report.
        List<Runnable> limits = List.of(stability::realLimit, stability::imaginaryLimit, symmetric::imaginaryLimit);
        for (int i = 0; i < limits.size(); i++) {
            progress.accept(SEARCHES + (1 - SEARCHES) * (i + 1) / (limits.size() + 1));
            limits.get(i).run();
        }
        return new AnalysisReport(name, analysis, stability, symmetric);
    }

    private static boolean isFullyImplicit(Tableau tableau) {
        return IntStream.range(0, tableau.stages())
                .anyMatch(j ->
                        IntStream.range(0, j).anyMatch(i -> !tableau.a(i, j).vanishes()));
    }

    void print(PrintWriter out) {
        Tableau tableau = analysis.tableau();
        out.println(name + ": " + Wording.counted(tableau.stages(), "stage", "stages") + ", "
                + (tableau.isExplicit() ? "explicit" : "implicit"));
        if (kinds().stream().map(Kind::verdict).anyMatch(AnalysisReport::appearsOtherwise)) {
            kinds().forEach(kind ->
                    line(out, kind.shortLabel(), apparent(kind.verdict().apparent())));
        }
        line(out, "Entries", entries());
        if (kinds().stream().map(Kind::verdict).anyMatch(AnalysisReport::isApproximate)) {
            line(out, "", "they only approximate the scheme, or a late digit is mistyped");
        }
        for (Kind kind : kinds()) {
            Verdict verdict = kind.verdict();
            line(out, kind.label(), verdict + (isApproximate(verdict) ? " (strictly, as written)" : ""));
            verdict.firstFailure()
                    .ifPresent(failure -> line(
                            out,
                            "  fails at order " + failure.order(),
                            failure.condition() + ", by " + residual(failure.residual())));
            verdict.errorNorms().ifPresent(norms -> line(out, "  error norm", Numbers.scientific(norms.two(), 6)));
        }
        line(out, "Real stability limit", known(limit(stability.realLimit()), stability.isRealLimitKnown()));
        // A limit of 0 from coarse entries says only that they do not show how |R| leaves 1.
        boolean hidden = stability.imaginaryLimit() == 0 && !stability.isImaginaryLimitKnown();
        line(
                out,
                "Imaginary limit",
                hidden ? UNKNOWN + ")" : known(limit(stability.imaginaryLimit()), stability.isImaginaryLimitKnown()));
        line(out, "A-stable", aStable(stability));
        line(out, "  symmetric component", aStable(symmetric));
    }

    ObjectNode json() {
        Tableau tableau = analysis.tableau();
        ObjectNode json = JsonReport.object()
                .put("stages", tableau.stages())
                .put("explicit", tableau.isExplicit())
                .put("precision", tableau.precision().name().toLowerCase(Locale.ROOT))
                .put("uncertainty", tableau.uncertainty());
        for (Kind kind : kinds()) {
            json.putObject(kind.key())
                    .put("value", kind.verdict().value())
                    .put("lowerBound", kind.verdict().lowerBound());
        }
        kinds().forEach(kind -> json.set(kind.apparentKey(), json(kind.verdict().apparent())));
        ObjectNode evidence = json.putObject("evidence");
        kinds().forEach(kind -> evidence.set(kind.key(), evidence(kind.verdict())));
        ObjectNode linear = json.putObject("stability");
        stability.numerator().stream().map(Coefficient::doubleValue).forEach(linear.putArray("numerator")::add);
        stability.denominator().stream().map(Coefficient::doubleValue).forEach(linear.putArray("denominator")::add);
        linear.put("realLimit", JsonReport.orNull(stability.realLimit()))
                .put("imaginaryLimit", JsonReport.orNull(stability.imaginaryLimit()))
                .put("aStable", stability.isAStable())
                .put("symmetricComponentAStable", symmetric.isAStable())
                .put("realLimitKnown", stability.isRealLimitKnown())
                .put("imaginaryLimitKnown", stability.isImaginaryLimitKnown())
                .put("aStableKnown", stability.isAStabilityKnown())
                .put("symmetricComponentAStableKnown", symmetric.isAStabilityKnown());
        return json;
    }

    private List<Kind> kinds() {
        return List.of(
                new Kind("Order", "Apparent order", "order", analysis.order()),
                new Kind("Antisymmetric order", "  antisymmetric", "antisymmetricOrder", analysis.antisymmetricOrder()),
                new Kind("Symplectic order", "  symplectic", "symplecticOrder", analysis.symplecticOrder()));
    }

    private static boolean appearsOtherwise(Verdict verdict) {
        return verdict.apparent().value() != verdict.value()
                || verdict.apparent().lowerBound() != verdict.lowerBound();
    }

    /** Whether a condition certainly fails within the apparent order. */
    private static boolean isApproximate(Verdict verdict) {
        return verdict.firstFailure()
                .filter(failure -> failure.order() <= verdict.apparent().value())
                .isPresent();
    }

    private static String apparent(Verdict.Apparent apparent) {
        String residuals = " (residuals up to " + Numbers.scientific(apparent.residual(), 2);
        return apparent.lowerBound()
                ? "at least " + apparent.value() + residuals + ")"
                : apparent.value() + residuals + ", then "
                        + Numbers.scientific(apparent.nextResidual().orElseThrow(), 2) + ")";
    }

    private static ObjectNode json(Verdict.Apparent apparent) {
        ObjectNode json = JsonReport.object()
                .put("value", apparent.value())
                .put("lowerBound", apparent.lowerBound())
                .put("residual", apparent.residual());
        apparent.nextResidual().ifPresent(next -> json.put("nextResidual", next));
        return json;
    }

    private static String aStable(StabilityFunction function) {
        return known(function.isAStable() ? "yes" : "no", function.isAStabilityKnown());
    }

    private static String known(String answer, boolean known) {
        return known ? answer : UNKNOWN + "; perhaps " + answer + ")";
    }

    private static ObjectNode evidence(Verdict verdict) {
        String endedBy = switch (verdict.limit()) {
            case FAILED_CONDITION -> "failedCondition";
            case SEARCH_LIMIT -> "searchLimit";
            case PRECISION -> "precision";
        };
        ObjectNode json = JsonReport.object().put("endedBy", endedBy).put("tolerance", verdict.tolerance());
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
