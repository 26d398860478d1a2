package io.github.eesrk.cli.options;

import io.github.eesrk.cli.output.JsonReport;
import io.github.eesrk.cli.output.Summary;
import io.github.eesrk.cli.plots.PlotFile;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code --plot} and {@code --json}. A command calls {@link #check} before its work and {@link #print} after it. */
public class OutputOptions {

    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init") // picocli fills it.
    private CommandSpec command;

    @Option(
            names = "--plot",
            paramLabel = "FILE",
            description = "The picture, as .png or .svg. A command that always draws one names it after itself.")
    private @Nullable Path plotPath;

    @Option(names = "--json", description = "Print the figures as one JSON object.")
    private boolean json;

    private @Nullable PlotFile plot;

    /** Takes the name of the default picture, or null for a command that draws only on request. */
    public OutputOptions(@Nullable String defaultPlot) {
        plotPath = defaultPlot == null ? null : Path.of(defaultPlot);
    }

    /** Refuses files that cannot be written. */
    public void check() {
        plot = plotPath == null ? null : PlotFile.checked(plotPath);
    }

    public Optional<PlotFile> plot() {
        return Optional.ofNullable(plot);
    }

    /** Prints the figures as JSON, or else as text followed by the names of the files. */
    public void print(Supplier<?> asJson, Consumer<PrintWriter> asText) {
        PrintWriter out = command.commandLine().getOut();
        if (json) {
            JsonReport.print(out, asJson.get());
        } else {
            asText.accept(out);
            listFiles(out);
        }
    }

    void listFiles(PrintWriter out) {
        if (plotPath != null) {
            Summary.line(out, "Plot", plotPath);
        }
    }
}
