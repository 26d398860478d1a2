package io.github.eesrk.cli.output;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** A table of numbers, to every digit, under a header of names. */
public final class Csv {

    /** Writes the rows of a table. */
    @FunctionalInterface
    public interface RowWriter {
        void writeTo(Csv csv) throws IOException;
    }

    private static final CSVFormat FORMAT =
            CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

    /** A spreadsheet runs a cell that starts like this as a formula. */
    private static final Pattern FORMULA = Pattern.compile("^(?=\\s*[-+=@])");

    private final CSVPrinter printer;

    private Csv(CSVPrinter printer) {
        this.printer = printer;
    }

    /** Replaces a file. If the rows fail, it stays as it was. */
    public static void write(OutputFile file, List<String> header, RowWriter rows) {
        file.write(stream -> {
            try (CSVPrinter printer =
                    FORMAT.print(new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8)))) {
                printer.printRecord(
                        header.stream().map(name -> FORMULA.matcher(name).replaceFirst("'")));
                rows.writeTo(new Csv(printer));
            }
        });
    }

    public Csv add(long count) throws IOException {
        printer.print(count);
        return this;
    }

    public Csv add(double... values) throws IOException {
        for (double value : values) {
            printer.print(value);
        }
        return this;
    }

    public void endRow() throws IOException {
        printer.println();
    }
}
