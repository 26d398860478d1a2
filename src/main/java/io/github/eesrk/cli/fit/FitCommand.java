package io.github.eesrk.cli.fit;

import io.github.eesrk.cli.input.Converters;
import io.github.eesrk.cli.options.OutputOptions;
import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.cli.output.FailureReporter;
import io.github.eesrk.cli.output.Progress;
import io.github.eesrk.cli.system.NamedSystem;
import io.github.eesrk.cli.system.Stepping;
import io.github.eesrk.cli.system.SystemOptions;
import io.github.eesrk.fit.Fit;
import io.github.eesrk.fit.Fitter;
import io.github.eesrk.internal.Spelling;
import io.github.eesrk.internal.Wording;
import io.github.eesrk.scheme.EesScheme;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** {@code ees fit}: least squares against a table of data. */
@Command(name = "fit", description = "Fits parameters or initial values to a table of data, and plots the result.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class FitCommand implements Callable<Integer> {

    @Spec
    private CommandSpec spec;

    @Mixin
    private SystemOptions systemOptions;

    @Parameters(
            index = "1",
            paramLabel = "DATA.csv",
            description = "A column of times, and columns named after variables or aux quantities.")
    private Path table;

    @Option(
            names = "--fit",
            required = true,
            paramLabel = "NAME",
            split = ",",
            description = "The parameters to fit, and the variables whose initial values to fit.")
    private List<String> unknowns;

    @Option(names = "--positive", paramLabel = "NAME", split = ",", description = "Keep these unknowns above zero.")
    private List<String> positive = new ArrayList<>();

    @Option(
            names = "--bounds",
            paramLabel = "NAME=A:B",
            split = ",",
            description = "Keep an unknown from A to B; either may be left out.")
    private Map<String, String> bounds = new LinkedHashMap<>();

    @Option(
            names = "--sigma",
            paramLabel = "NAME=S",
            split = ",",
            description = "The scatter of a column, by which its residuals are divided; 1 by default.")
    private Map<String, Double> sigmas = new LinkedHashMap<>();

    @Option(
            names = "--from",
            paramLabel = "T",
            description = "The time of the initial state, in place of the system's.")
    private @Nullable Double from;

    @Option(names = "--tolerance", paramLabel = "E", description = "The relative error of a step; 1e-10 by default.")
    private double tolerance = 1e-10;

    @Option(
            names = {"--dtmax", "--max-step"},
            paramLabel = "H",
            description = "The longest step.")
    private @Nullable Double maxStep;

    @Option(
            names = "--max-iterations",
            paramLabel = "N",
            description = "The most iterations, 2000 by default; 0 shows the guess.")
    private @Nullable Integer maxIterations;

    @Mixin
    private OutputOptions output = new OutputOptions("fit.png");

    @Override
    public Integer call() {
        if (systemOptions.energy().isPresent()) {
            throw new BadInputException("a fit cannot keep its start at an --energy; give the start with --set");
        }
        NamedSystem system = systemOptions.load();
        Fitter fitter = fitter(system);
        Observations data = Observations.read(table, system);
        observe(fitter, data);
        output.check();

        PrintWriter err = spec.commandLine().getErr();
        data.warnings().forEach(warning -> err.println("ees: " + warning));
        Fit fit;
        try (Progress progress = new Progress(err, "fit", 100)) {
            fit = fitter.progress(done -> progress.advanceTo((long) (100 * done)))
                    .fit();
        }
        FitReport report = new FitReport(system.name(), data, fit);
        output.plot().ifPresent(report::plot);
        output.print(report::json, report::print);
        fit.warnings().forEach(warning -> err.println("ees: " + warning));
        return fit.converged() ? 0 : FailureReporter.FAILED_RUN;
    }

    private Fitter fitter(NamedSystem system) {
        unknowns = unknowns.stream().map(String::strip).toList();
        Fitter fitter = new Fitter(
                        from == null ? system.definition() : system.definition().startingAt(from))
                .vary(unknowns.toArray(String[]::new))
                .tolerance(tolerance)
                .maxStep(
                        maxStep != null
                                ? maxStep
                                : Stepping.adaptive(system, EesScheme.EES_6_11, tolerance)
                                        .longestStep());
        positive.forEach(name -> fitter.varyPositive(among("--positive", name, unknowns, "--fit")));
        bounds.forEach((name, range) -> {
            String[] ends = range.split(":", -1);
            if (ends.length != 2) {
                throw new BadInputException(
                        "--bounds takes NAME=A:B, such as k=0:10 or k=0:, not " + Wording.quoted(range));
            }
            fitter.varyWithin(among("--bounds", name, unknowns, "--fit"), bound(ends[0], -1), bound(ends[1], 1));
        });
        return maxIterations == null ? fitter : fitter.maxIterations(maxIterations);
    }

    private void observe(Fitter fitter, Observations data) {
        Map<String, Double> weights = new LinkedHashMap<>();
        sigmas.forEach((name, sigma) -> {
            if (!(sigma > 0)) {
                throw new BadInputException("--sigma must be positive, but is " + sigma + " for " + name);
            }
            weights.put(among("--sigma", name, List.copyOf(data.series().keySet()), "the data"), 1 / (sigma * sigma));
        });
        data.series().forEach((name, series) -> {
            double[] weight = new double[series.times().length];
            Arrays.fill(weight, weights.getOrDefault(name, 1.0));
            fitter.observe(name, series.times(), series.values(), weight);
        });
    }

    private static String among(String option, String name, List<String> names, String source) {
        int index = Spelling.indexOf(names, name);
        if (index < 0) {
            throw new BadInputException(option + " names " + Wording.quoted(name) + ", which is not in " + source);
        }
        return names.get(index);
    }

    private static double bound(String text, int side) {
        try {
            return text.strip().matches(side < 0 ? "|-inf" : "|\\+?inf")
                    ? side * Double.POSITIVE_INFINITY
                    : Converters.formula(text);
        } catch (TypeConversionException notANumber) {
            throw new BadInputException("--bounds: " + notANumber.getMessage(), notANumber);
        }
    }
}
