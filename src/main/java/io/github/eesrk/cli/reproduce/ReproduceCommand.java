package io.github.eesrk.cli.reproduce;

import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.cli.output.FailureReporter;
import io.github.eesrk.cli.output.OutputFile;
import io.github.eesrk.cli.output.Progress;
import io.github.eesrk.cli.plots.PlotFile;
import io.github.eesrk.cli.reproduce.paper.Chapter;
import io.github.eesrk.cli.reproduce.paper.Check.Outcome;
import io.github.eesrk.cli.reproduce.paper.Figure;
import io.github.eesrk.cli.reproduce.paper.Part;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.DoubleConsumer;
import org.knowm.xchart.XYChart;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ees reproduce}. */
@Command(name = "reproduce", description = "Recompute the tables and figures of the paper, and compare them with it.")
public final class ReproduceCommand implements Callable<Integer> {

    private static final int PROGRESS_STEPS = 1000;

    /** The experiments; a test puts in ones that disagree. */
    interface Experiments {
        List<Chapter> run(Collection<Part> parts, boolean quick, DoubleConsumer fractionDone);
    }

    private final Experiments experiments;

    @Spec
    @SuppressWarnings("NullAway.Init") // Set by picocli.
    private CommandSpec spec;

    @Parameters(paramLabel = "PART", description = "Any of ${COMPLETION-CANDIDATES} (default: all).")
    private List<Part> parts = List.of();

    @Option(names = "--quick", description = "Leave out the long galactic runs, all but the EES scheme's.")
    private boolean quick;

    @Option(
            names = "--out",
            paramLabel = "FOLDER",
            description = "Where the report and its pictures go (default: ${DEFAULT-VALUE}).")
    private Path folder = Path.of("reproduction");

    ReproduceCommand() {
        this(Part::reproduce);
    }

    ReproduceCommand(Experiments experiments) {
        this.experiments = experiments;
    }

    @Override
    public Integer call() {
        OutputFile markdown = reportFile();
        PrintWriter err = spec.commandLine().getErr();
        ReproductionReport report = new ReproductionReport(compute(err));
        // Printed first, so that minutes of work are not lost to a file that cannot be written.
        report.print(spec.commandLine().getOut());
        report.chapters().stream().flatMap(chapter -> chapter.figures().stream()).toList().parallelStream()
                .forEach(this::draw);
        markdown.write(report.markdown());
        err.println("Wrote " + markdown.path());
        long mismatches = report.count(Outcome.MISMATCH);
        if (mismatches > 0) {
            err.println("ees: " + mismatches + " of the values disagree with the paper; look for MISMATCH");
            return FailureReporter.FAILED_RUN;
        }
        return 0;
    }

    private OutputFile reportFile() {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
        } catch (IOException refused) {
            throw new BadInputException("cannot create the folder " + folder, refused);
        }
        return OutputFile.checked(folder.resolve("report.md"));
    }

    private List<Chapter> compute(PrintWriter err) {
        try (Progress progress = new Progress(err, "reproduce", PROGRESS_STEPS)) {
            return experiments.run(
                    parts.isEmpty() ? List.of(Part.values()) : parts,
                    quick,
                    fraction -> progress.advanceTo(Math.round(fraction * PROGRESS_STEPS)));
        }
    }

    private void draw(Figure figure) {
        List<XYChart> panels = figure.panels().get();
        PlotFile.checked(folder.resolve(ReproductionReport.fileName(figure))).write(panels, panels.size());
    }
}
