package io.github.eesrk.cli.input;

import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.internal.Wording;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import picocli.CommandLine.TypeConversionException;

/** A CSV table of numbers under a header of names, as people and spreadsheets save it. */
public final class DataTable {

    private static final int MOST_BYTES = 64 << 20;
    private static final Pattern MISSING = Pattern.compile("|#?n/?a|nan", Pattern.CASE_INSENSITIVE);

    /** A number such as 1,234, whose comma may mark decimals or thousands. */
    private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

    private static final Pattern UNIT = Pattern.compile("|1/\\p{L}.*|[\\p{L}(\\[%°].*|-");

    private final Path path;
    private final TableHeader header;
    private final List<TableRow> rows = new ArrayList<>();

    private record TableRow(long line, List<String> cells) {}

    /**
     * @param known tells the names that the caller looks for, by which the header is found below any title
     */
    public DataTable(Path path, Predicate<String> known, int mostRows) {
        String text = InputFile.read(path, MOST_BYTES).replace('\u2212', '-');
        this.path = path;
        this.header = TableHeader.find(text, known)
                .orElseThrow(() -> new BadInputException(path + " has no header that names its columns"));
        try (CSVParser parser = header.rowsOf(text)) {
            for (CSVRecord record : parser) {
                add(new TableRow(parser.getCurrentLineNumber(), record.toList()));
                if (rows.size() > mostRows) {
                    throw new BadInputException(path + " has more than " + mostRows + " rows");
                }
            }
        } catch (IOException | UncheckedIOException malformed) {
            throw new BadInputException(path + " is not a CSV table: " + malformed.getMessage(), malformed);
        }
    }

    /** The names of the columns, without any unit in brackets. A name may be empty. */
    public List<String> names() {
        return header.names();
    }

    public int rowCount() {
        return rows.size();
    }

    /** The file and the line of the header, to begin a message. */
    public String headerPlace() {
        return path + ", line " + header.line();
    }

    public String place(int row) {
        return path + ", line " + rows.get(row).line();
    }

    /** Whether a column holds numbers and gaps alone, unlike one of labels or notes. */
    public boolean isNumeric(int column) {
        List<String> filled = rows.stream()
                .map(row -> row.cells().get(column))
                .filter(MISSING.asMatchPredicate().negate())
                .toList();
        return !filled.isEmpty() && filled.stream().allMatch(TableHeader::isNumber);
    }

    /** The numbers of these columns, by column and then by row. A missing value is NaN. */
    public double[][] numbers(int... columns) {
        boolean decimalCommas = hasDecimalCommas(columns);
        double[][] numbers = new double[columns.length][rows.size()];
        for (int row = 0; row < rows.size(); row++) {
            for (int i = 0; i < columns.length; i++) {
                numbers[i][row] = number(row, columns[i], decimalCommas);
            }
        }
        return numbers;
    }

    private void add(TableRow row) {
        List<String> cells = row.cells();
        int width = names().size();
        boolean units = row.line() == header.line() + 1
                && width > 1
                && cells.stream().allMatch(UNIT.asMatchPredicate())
                && !cells.stream().allMatch(MISSING.asMatchPredicate());
        if (units || cells.stream().allMatch(String::isEmpty)) {
            return;
        }
        if (cells.size() < width || !cells.stream().skip(width).allMatch(String::isEmpty)) {
            throw new BadInputException(path + ", line " + row.line() + ": "
                    + Wording.counted(cells.size(), "value", "values") + " under "
                    + Wording.counted(width, "name", "names")
                    + (cells.size() > width && header.delimiter() == ','
                            ? "; with decimal commas, separate the columns by semicolons"
                            : ""));
        }
        rows.add(row);
    }

    /** Spreadsheets separate columns by semicolons where the comma marks decimals. Elsewhere a number must show it. */
    private boolean hasDecimalCommas(int[] columns) {
        for (TableRow row : rows) {
            for (int column : columns) {
                String cell = row.cells().get(column);
                if (cell.contains(",")
                        && TableHeader.isNumber(cell)
                        && !cell.contains(".")
                        && (header.delimiter() == ';' || !GROUPED.matcher(cell).matches())) {
                    return true;
                }
            }
        }
        return false;
    }

    private double number(int row, int column, boolean decimalCommas) {
        String cell = rows.get(row).cells().get(column);
        if (MISSING.matcher(cell).matches()) {
            return Double.NaN;
        }
        if (!TableHeader.isNumber(cell)) {
            throw badCell(row, column, "is not a number such as 0.025 or 1e6");
        }
        if (cell.contains(decimalCommas ? "." : ",")) {
            throw badCell(
                    row,
                    column,
                    (decimalCommas ? "has a point, but the table has decimal commas" : "is ambiguous")
                            + "; write all numbers with a decimal point, and with no separator of thousands");
        }
        try {
            return Converters.number(cell.replace(',', '.'));
        } catch (TypeConversionException notANumber) {
            throw badCell(row, column, "is not a finite number");
        }
    }

    private BadInputException badCell(int row, int column, String fault) {
        return new BadInputException(place(row) + ", column " + Wording.quoted(names().get(column)) + ": "
                + Wording.quoted(rows.get(row).cells().get(column)) + " " + fault);
    }
}
