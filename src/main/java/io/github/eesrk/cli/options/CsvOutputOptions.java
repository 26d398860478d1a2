package io.github.eesrk.cli.options;

import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.cli.output.OutputFile;
import io.github.eesrk.cli.output.Summary;
import io.github.eesrk.cli.plots.PlotFile;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --plot}, {@code --json} and {@code --csv}. */
public final class CsvOutputOptions extends OutputOptions {

    @Option(names = "--csv", paramLabel = "FILE", description = "Write the data of the picture as a table.")
    private @Nullable Path csvPath;

    private @Nullable OutputFile csv;

    public CsvOutputOptions(@Nullable String defaultPlot) {
        super(defaultPlot);
    }

    @Override
    public void check() {
        super.check();
        checkCsv();
    }

    /** As {@link #check}, for a command that always writes a table: by default it is named after the picture. */
    public void checkWithDefaultCsv() {
        super.check();
        if (csvPath == null) {
            csvPath = Path.of(plot().orElseThrow().file().path().toString().replaceFirst("\\.\\w+$", ".csv"));
        }
        checkCsv();
    }

    public Optional<OutputFile> csv() {
        return Optional.ofNullable(csv);
    }

    @Override
    void listFiles(PrintWriter out) {
        super.listFiles(out);
        if (csvPath != null) {
            Summary.line(out, "CSV", csvPath);
        }
    }

    private void checkCsv() {
        csv = csvPath == null ? null : OutputFile.checked(csvPath);
        if (csv != null && plot().map(PlotFile::file).filter(csv::isSameAs).isPresent()) {
            throw new BadInputException("--csv and --plot name the same file, " + csvPath);
        }
    }
}
