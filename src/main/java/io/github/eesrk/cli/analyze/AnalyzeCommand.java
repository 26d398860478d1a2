package io.github.eesrk.cli.analyze;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.eesrk.analysis.Analysis;
import io.github.eesrk.analysis.Coefficient;
import io.github.eesrk.analysis.StabilityFunction;
import io.github.eesrk.analysis.Tableau;
import io.github.eesrk.analysis.text.Reading;
import io.github.eesrk.analysis.text.TableauReader;
import io.github.eesrk.cli.input.InputFile;
import io.github.eesrk.cli.options.OutputOptions;
import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.cli.output.FailureReporter;
import io.github.eesrk.cli.output.Numbers;
import io.github.eesrk.cli.plots.PlotFile;
import io.github.eesrk.cli.plots.StabilityCharts;
import io.github.eesrk.internal.Spelling;
import io.github.eesrk.scheme.EesScheme;
import java.io.File;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ees analyze}. */
@Command(
        name = "analyze",
        description = "Finds the orders and the stability of a Runge-Kutta tableau.",
        footer = "%n--plot draws the stability region beside that of RK4, and the order star.")
public final class AnalyzeCommand implements Runnable {

    private static final String STANDARD_INPUT = "-";
    private static final double NEAR_ONE = 0.25;
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    @Spec
    @SuppressWarnings("NullAway.Init") // Set by picocli.
    private CommandSpec spec;

    @Parameters(
            paramLabel = "FILE|SCHEME",
            description =
                    "A tableau as text, CSV, JSON, YAML, LaTeX or program code; - for standard input; or a scheme such as"
                            + " EES_2_7, RK4 or DormandPrince853.")
    private String source = "";

    @Option(
            names = "--limit",
            paramLabel = "N",
            description = "The highest order of condition to examine (default: ${DEFAULT-VALUE}).")
    private int searchLimit = Analysis.DEFAULT_SEARCH_LIMIT;

    @Option(names = "--exact", description = "Take every decimal in the file as exact.")
    private boolean exact;

    @Option(names = "--places", paramLabel = "N", description = "Take every entry in the file as right to N places.")
    private @Nullable Integer places;

    @Option(names = "--any-weights", description = "Take weights that are far from summing to 1.")
    private boolean anyWeights;

    @Mixin
    private OutputOptions output = new OutputOptions(null);

    @Override
    public void run() {
        output.check();
        List<AnalysisReport> reports = analyse(namesAScheme() ? ofScheme() : ofFile());
        output.print(() -> json(reports), out -> reports.forEach(report -> report.print(out)));
        output.plot().ifPresent(picture -> draw(reports, picture));
    }

    private static ObjectNode json(List<AnalysisReport> reports) {
        ObjectNode object = reports.get(0).json();
        reports.stream().skip(1).forEach(second -> object.set("embedded", second.json()));
        return object;
    }

    private List<AnalysisReport> analyse(Map<String, Tableau> tableaux) {
        List<AnalysisReport> reports = new ArrayList<>();
        try (DelayedProgress progress = new DelayedProgress(spec.commandLine().getErr(), PATIENCE)) {
            tableaux.forEach((name, tableau) -> reports.add(
                    AnalysisReport.of(name, tableau, searchLimit, progress.part(reports.size(), tableaux.size()))));
            progress.finish();
        }
        return reports;
    }

    /** A file wins over a scheme of the same name. */
    private boolean namesAScheme() {
        return (source.matches("(?i)\\s*EES\\s*(?:\\(.*|[^./\\\\]*)")
                        || HipparchusTableaux.find(source).isPresent())
                && !new File(source).exists();
    }

    private Map<String, Tableau> ofScheme() {
        if (exact || places != null) {
            throw new BadInputException("--exact and --places are for files; a scheme knows its own precision");
        }
        Optional<HipparchusTableaux.Named> classical = HipparchusTableaux.find(source);
        if (classical.isPresent()) {
            return Map.of(classical.get().name(), classical.get().tableau());
        }
        EesScheme scheme = EesScheme.named(source);
        return Map.of(scheme.name(), Tableau.of(scheme));
    }

    private Map<String, Tableau> ofFile() {
        String name = source.equals(STANDARD_INPUT) ? "standard input" : new File(source).getName();
        Reading reading = read(anyWeights ? reader().withAnyWeights() : reader());
        reading.notes().forEach(note -> spec.commandLine().getErr().println("note: " + note));
        Map<String, Tableau> tableaux = new LinkedHashMap<>(Map.of(name, reading.tableau()));
        reading.embedded().ifPresent(second -> tableaux.put("second weights", second));
        if (!anyWeights) {
            tableaux.forEach(AnalyzeCommand::checkWeights);
        }
        return tableaux;
    }

    /** The library takes marked weights with any sum, for the algebra of steps. Here such a sum is a mistake. */
    private static void checkWeights(String name, Tableau tableau) {
        Coefficient sum =
                IntStream.range(0, tableau.stages()).mapToObj(tableau::b).reduce(Coefficient.ZERO, Coefficient::add);
        if (Math.abs(sum.doubleValue() - 1) > NEAR_ONE + sum.uncertainty()) {
            throw new BadInputException(name + ": the weights sum to " + Numbers.rounded(sum.doubleValue())
                    + ", not 1, so one is mistyped or missing; if that sum is meant, use --any-weights");
        }
    }

    private String unknownSource() {
        List<String> names = Stream.concat(
                        EesScheme.catalogue().stream().map(EesScheme::name), HipparchusTableaux.names().stream())
                .toList();
        String suggestion = Spelling.suggestion(source, names);
        return "there is no file " + source + ", and no such scheme"
                + (suggestion.isEmpty()
                        ? "; 'ees schemes' lists ours, and Hipparchus's are "
                                + String.join(", ", HipparchusTableaux.names())
                        : suggestion);
    }

    private TableauReader reader() {
        if (places == null) {
            return exact ? TableauReader.exact() : TableauReader.standard();
        }
        if (exact) {
            throw new BadInputException("--exact and --places contradict each other; give one of them");
        }
        return TableauReader.accurateTo(places);
    }

    private Reading read(TableauReader reader) {
        try {
            return source.equals(STANDARD_INPUT) ? reader.read(System.in) : reader.read(Path.of(source));
        } catch (NoSuchFileException missing) {
            throw new BadInputException(unknownSource(), missing);
        } catch (IOException | InvalidPathException failed) {
            throw InputFile.unreadable(source, failed);
        } catch (MathIllegalArgumentException refused) {
            String place = source.equals(STANDARD_INPUT) ? "" : source + ": ";
            throw new BadInputException(place + inFlags(FailureReporter.describe(refused)), refused);
        }
    }

    /** The reader's advice names its own methods. */
    private static String inFlags(String message) {
        return message.replaceFirst("withAnyWeights\\(\\)$", "--any-weights")
                .replaceFirst("accurateTo\\((\\d+)\\)$", "--places $1");
    }

    private static void draw(List<AnalysisReport> reports, PlotFile picture) {
        Map<String, StabilityFunction> functions = new LinkedHashMap<>();
        reports.forEach(report -> functions.put(report.name(), report.stability()));
        AnalysisReport first = reports.get(0);
        picture.write(
                List.of(
                        StabilityCharts.regionsBesideRk4("Stability region", functions),
                        StabilityCharts.orderStar("Order star of " + first.name(), first.stability())),
                2);
    }
}
