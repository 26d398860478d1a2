package io.github.eesrk.cli.output;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A table with aligned columns, as plain text or Markdown. A column that holds mostly numbers is set to the right. */
public final class TextTable {

    private static final Pattern NUMERIC = Pattern.compile("[-+<>= ]*\\d.*");

    private final List<String> header;
    private final List<List<String>> rows = new ArrayList<>();

    public TextTable(String... header) {
        this.header = List.of(header);
    }

    /** Cells are shown by {@code toString}: format doubles with {@link Numbers} first. */
    public TextTable row(Object... cells) {
        if (cells.length != header.size()) {
            throw new IllegalArgumentException(cells.length + " cells in a table of " + header.size() + " columns");
        }
        rows.add(Arrays.stream(cells).map(String::valueOf).toList());
        return this;
    }

    public void print(PrintWriter out) {
        List<ColumnFormat> columns = columns();
        out.println(line(header, columns));
        out.println(
                line(columns.stream().map(column -> "-".repeat(column.width)).toList(), columns));
        rows.forEach(row -> out.println(line(row, columns)));
    }

    public String markdown() {
        return markdownLine(header)
                + markdownLine(columns().stream()
                        .map(column -> column.numeric ? "---:" : "---")
                        .toList())
                + rows.stream().map(TextTable::markdownLine).collect(Collectors.joining());
    }

    private List<ColumnFormat> columns() {
        return IntStream.range(0, header.size()).mapToObj(this::column).toList();
    }

    private ColumnFormat column(int index) {
        List<String> cells = rows.stream().map(row -> row.get(index)).toList();
        int widest = cells.stream().mapToInt(String::length).max().orElse(0);
        long numbers = cells.stream().filter(NUMERIC.asMatchPredicate()).count();
        return new ColumnFormat(Math.max(widest, header.get(index).length()), 2 * numbers > cells.size());
    }

    private static String line(List<String> cells, List<ColumnFormat> columns) {
        return IntStream.range(0, cells.size())
                .mapToObj(index -> columns.get(index).pad(cells.get(index)))
                .collect(Collectors.joining("  "))
                .stripTrailing();
    }

    private static String markdownLine(List<String> cells) {
        return cells.stream().map(cell -> cell.replace("|", "\\|")).collect(Collectors.joining(" | ", "| ", " |\n"));
    }

    private record ColumnFormat(int width, boolean numeric) {
        String pad(String cell) {
            String spaces = " ".repeat(width - cell.length());
            return numeric ? spaces + cell : cell + spaces;
        }
    }
}
