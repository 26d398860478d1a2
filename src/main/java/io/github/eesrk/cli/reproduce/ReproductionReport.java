package io.github.eesrk.cli.reproduce;

import io.github.eesrk.cli.output.TextTable;
import io.github.eesrk.cli.reproduce.paper.Chapter;
import io.github.eesrk.cli.reproduce.paper.Check;
import io.github.eesrk.cli.reproduce.paper.Check.Outcome;
import io.github.eesrk.cli.reproduce.paper.Erratum;
import io.github.eesrk.cli.reproduce.paper.Figure;
import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** What {@code ees reproduce} found, for the terminal and as Markdown. */
record ReproductionReport(List<Chapter> chapters) {

    private static final String VERDICTS = "A *match* agrees in every printed digit. A value is *close* if it differs"
            + " only by rounding errors, within the allowance shown. An *erratum* differs in just the way that the list"
            + " at the end explains; where it does not, it is a mismatch.";

    long count(Outcome outcome) {
        return checks().filter(check -> check.outcome() == outcome).count();
    }

    void print(PrintWriter out) {
        for (Chapter chapter : chapters) {
            out.println(chapter.title());
            out.println(chapter.text().replace("`", "").replaceAll("(.{1,100})(?: |$)", "$1" + System.lineSeparator()));
            table(chapter, UnaryOperator.identity()).print(out);
            out.println();
        }
        errata().forEach(erratum -> out.println("Erratum " + erratum.number() + ". " + erratum.reason()));
        out.println(summary());
    }

    String markdown() {
        StringBuilder text = new StringBuilder(
                        "# Explicit and Effectively Symmetric Runge-Kutta Methods, reproduced\n\n")
                .append("The tables and figures of arXiv:2507.21006, computed again by `ees reproduce`.\n\n")
                .append("**" + summary() + "**\n\n" + VERDICTS + "\n");
        for (Chapter chapter : chapters) {
            text.append("\n## " + chapter.title() + "\n\n" + chapter.text() + "\n\n")
                    .append(table(chapter, cell -> cell.isEmpty() ? cell : "`" + cell + "`")
                            .markdown());
            for (Figure figure : chapter.figures()) {
                text.append("\n![" + figure.caption() + "](" + fileName(figure) + ")\n\n" + figure.caption() + "\n");
            }
        }
        text.append("\n## Errata\n\n");
        errata().forEach(erratum -> text.append("- **Erratum " + erratum.number() + ".** " + erratum.reason() + "\n"));
        return text.append(errata().findAny().isEmpty() ? "None in these parts.\n" : "")
                .toString();
    }

    static String fileName(Figure figure) {
        return figure.name() + ".png";
    }

    private String summary() {
        return "Match: " + count(Outcome.MATCH) + ". Close: " + count(Outcome.CLOSE) + ". Errata: "
                + count(Outcome.ERRATUM) + ". Not checked: " + count(Outcome.UNCHECKED) + ". Mismatches: "
                + count(Outcome.MISMATCH) + ".";
    }

    /** Formulas hold brackets and stars, which Markdown must be kept from reading. */
    private static TextTable table(Chapter chapter, UnaryOperator<String> formula) {
        TextTable table = new TextTable("Quantity", "Published", "Computed", "Verdict");
        for (Check check : chapter.checks()) {
            table.row(
                    formula.apply(check.subject()),
                    formula.apply(check.published()),
                    formula.apply(check.computed()),
                    check.verdict());
        }
        return table;
    }

    private Stream<Erratum> errata() {
        return checks().map(Check::erratum).filter(Objects::nonNull).distinct().sorted();
    }

    private Stream<Check> checks() {
        return chapters.stream().flatMap(chapter -> chapter.checks().stream());
    }
}
