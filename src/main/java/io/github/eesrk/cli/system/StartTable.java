package io.github.eesrk.cli.system;

import io.github.eesrk.cli.input.Converters;
import io.github.eesrk.cli.input.InputFile;
import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.cli.output.Numbers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import picocli.CommandLine.TypeConversionException;

/** Reads starts from a CSV table. A variable without a column keeps its value in the system's start. */
record StartTable(NamedSystem system, Path path, OptionalDouble energy) {

    private static final int MOST_BYTES = 64 << 20;
    private static final int IGNORED = -1;

    double[][] read() {
        String text = InputFile.read(path, MOST_BYTES).replace('\u2212', '-');
        List<double[]> starts = new ArrayList<>();
        try (CSVParser parser = CSVParser.parse(text, format(text))) {
            int[] columns = {};
            for (CSVRecord row : parser) {
                String place = path + ", line " + parser.getCurrentLineNumber();
                // Below the header, # begins a spreadsheet's error and not a comment.
                boolean comment = columns.length == 0 && row.get(0).startsWith("#");
                if (comment || row.stream().allMatch(String::isEmpty)) {
                    continue;
                }
                if (columns.length == 0) {
                    columns = columns(row, place);
                } else if (starts.size() == StartOptions.MOST_ORBITS) {
                    throw new BadInputException(path + " has more than " + StartOptions.MOST_ORBITS + " starts");
                } else {
                    starts.add(start(row, columns, place));
                }
            }
        } catch (IOException | UncheckedIOException malformed) {
            throw new BadInputException(path + " is not a CSV table: " + malformed.getMessage(), malformed);
        }
        if (starts.isEmpty()) {
            throw new BadInputException(path + " has no starts under a header of names");
        }
        return starts.toArray(double[][]::new);
    }

    /** A number holds no tab or semicolon, so a table that has either is divided by it. */
    private static CSVFormat format(String text) {
        String header = text.lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .findFirst()
                .orElse("");
        char delimiter = header.contains(",")
                ? ','
                : header.contains(";") ? ';' : header.strip().contains("\t") ? '\t' : ',';
        return CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .setTrim(true)
                .get();
    }

    /** Passes over the other columns that the commands write, so that their tables can be read back. */
    private int[] columns(CSVRecord header, String place) {
        List<String> others = new ArrayList<>(List.of("t", "orbit", ""));
        others.addAll(system.auxiliaries());
        int[] columns = header.stream()
                .mapToInt(name -> Formulas.indexOf(system.variables(), name) < 0 && Formulas.indexOf(others, name) >= 0
                        ? IGNORED
                        : system.formulas().variable(place, name))
                .toArray();
        int[] used = Arrays.stream(columns).filter(column -> column != IGNORED).toArray();
        if (used.length == 0 || Arrays.stream(used).distinct().count() < used.length) {
            throw new BadInputException(place + ": the header must name one or more variables, each once");
        }
        return columns;
    }

    private double[] start(CSVRecord row, int[] columns, String place) {
        if (row.size() != columns.length) {
            throw new BadInputException(place + ": " + row.size() + " values under " + columns.length + " names");
        }
        double[] y = system.start().getPrimaryState();
        for (int i = 0; i < columns.length; i++) {
            try {
                if (columns[i] != IGNORED) {
                    y[columns[i]] = Converters.number(row.get(i));
                }
            } catch (TypeConversionException notANumber) {
                throw new BadInputException(place + ": " + notANumber.getMessage(), notANumber);
            }
        }
        if (energy.isEmpty()) {
            return y;
        }
        return system.shell()
                .flatMap(shell -> shell.move(y, energy.getAsDouble()))
                .orElseThrow(() -> new BadInputException(
                        place + ": this start cannot have --energy " + Numbers.plain(energy.getAsDouble())));
    }
}
