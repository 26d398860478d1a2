package io.github.eesrk.analysis.text.internal.formats;

import io.github.eesrk.analysis.Tableau;
import io.github.eesrk.analysis.text.internal.cells.Cell;
import io.github.eesrk.analysis.text.internal.cells.Row;
import io.github.eesrk.analysis.text.internal.cells.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Splits typed text, a Markdown table or a spreadsheet's export into cells, finding the separator from the text. */
public final class PlainTable {

    private static final Pattern RULE = Pattern.compile("[+|:,;\\s]*+[-_=][-_=+|:,;\\s]*+");
    private static final Pattern COMMA_NOT_IN_A_NUMBER = Pattern.compile("(?<!\\d),|,(?!\\d)|,\\d++,|\\.\\d*+,");
    private static final Pattern FRAMED = Pattern.compile("^(?:\\s*+\\|)?([^|]*+\\|[^|]*+)\\|\\s*+$");
    private static final Pattern WORD_GAPS = Pattern.compile("[\\s,;|\"]++");

    private record Line(int number, String text, boolean underRule) {

        Row row(List<String> fields) {
            return new Row(number, fields.stream().map(f -> new Cell(number, f)).toList(), underRule);
        }

        Row words() {
            return row(List.of(WORD_GAPS.split(text)));
        }

        boolean hasOnlyNumbers() {
            Row words = words();
            return !words.isText() && words.cells().stream().noneMatch(cell -> cell.isWord() && !cell.isWeightLabel());
        }

        long count(char c) {
            return text.chars().filter(other -> other == c).count();
        }
    }

    private PlainTable() {}

    /** The table with its entries in the columns that they are lined up in, if they are, and a bar or a gap shows that this is meant. */
    public static Optional<Table> aligned(String text) {
        Table table = read(text, 1);
        List<Line> numeric =
                lines(text, 1).stream().filter(Line::hasOnlyNumbers).toList();
        if (table.positional() || table.rows().size() > 2 * Tableau.MAX_STAGES) {
            return Optional.empty();
        }
        // A bar becomes a column of its own, and is then dropped.
        return AlignedColumns.columns(numeric.stream()
                        .map(line -> line.text().replace("|", " | "))
                        .toList())
                .filter(rows ->
                        rows.stream().map(row -> row.indexOf("|")).distinct().count() == 1)
                .filter(rows -> rows.stream().anyMatch(row -> row.contains("|") || row.contains("")))
                .map(rows -> {
                    Map<Integer, Row> byLine = new HashMap<>();
                    for (int i = 0; i < rows.size(); i++) {
                        List<String> fields = new ArrayList<>(rows.get(i));
                        fields.replaceAll(field -> field.equals("|") && fields.indexOf("|") == 0 ? "" : field);
                        fields.remove("|");
                        byLine.put(numeric.get(i).number(), numeric.get(i).row(fields));
                    }
                    return new Table(
                            table.rows().stream()
                                    .map(row -> byLine.getOrDefault(row.line(), row))
                                    .toList(),
                            table.nodeColumn(),
                            true);
                });
    }

    public static Table read(String text, int firstLine) {
        List<Line> lines = lines(text, firstLine);
        // Titles have their own commas and bars, so only the lines of numbers have a say.
        List<Line> numeric = lines.stream().filter(Line::hasOnlyNumbers).toList();
        if (numeric.size() < 2) {
            numeric = lines.stream().filter(line -> !line.words().isText()).toList();
        }
        if (numeric.stream().allMatch(line -> FRAMED.matcher(line.text()).matches())
                && numeric.stream().anyMatch(PlainTable::hasSpacedEntries)) {
            return barred(withoutFrame(lines), withoutFrame(numeric));
        }
        if (numeric.stream().anyMatch(line -> line.count('|') > 1)) {
            return separated(lines, '|');
        }
        if (numeric.stream().anyMatch(line -> line.count('|') == 1)) {
            return barred(lines, numeric);
        }
        char separator = separator(numeric.stream().map(Line::text).toList());
        if (separator == ' ' && fillsColumnsWithTabs(numeric)) {
            separator = '\t';
        }
        return separated(lines, separator);
    }

    private static List<Line> lines(String text, int firstLine) {
        List<Line> lines = new ArrayList<>();
        boolean underRule = false;
        int number = firstLine - 1;
        for (String line : Comments.removed(text).lines().toList()) {
            number++;
            if (RULE.matcher(line).matches()) {
                underRule = true;
            } else if (!line.isBlank() && !WORD_GAPS.matcher(line).matches()) {
                lines.add(new Line(number, line.replaceFirst(";[ ]*+$", ""), underRule));
                underRule = false;
            }
        }
        return lines;
    }

    /** Tells a box drawn round a typed tableau from a Markdown table of two columns. */
    private static boolean hasSpacedEntries(Line line) {
        return Fields.separated(line.text(), '|').stream()
                .anyMatch(field -> Fields.spaced(field).size() > 1);
    }

    private static List<Line> withoutFrame(List<Line> lines) {
        return lines.stream()
                .map(line -> new Line(line.number(), FRAMED.matcher(line.text()).replaceFirst("$1"), line.underRule()))
                .toList();
    }

    /** Returns a semicolon, a comma or a space. */
    private static char separator(List<String> lines) {
        if (lines.stream().anyMatch(line -> Fields.separated(line, ';').size() > 1)) {
            return ';';
        }
        if (lines.stream().noneMatch(line -> Fields.separated(line, ',').size() > 1)) {
            return ' ';
        }
        boolean decimalCommas = lines.stream().noneMatch(COMMA_NOT_IN_A_NUMBER.asPredicate())
                && lines.stream()
                        .anyMatch(line ->
                                line.contains("\t") || Fields.spaced(line).size() > 1);
        return decimalCommas ? ' ' : ',';
    }

    /** A spreadsheet gives every row the same number of tabs; a typist adds as many as line the columns up. */
    private static boolean fillsColumnsWithTabs(List<Line> numeric) {
        return numeric.stream().anyMatch(line -> line.count('\t') > 0)
                && numeric.stream().map(line -> line.count('\t')).distinct().count() == 1;
    }

    private static Table separated(List<Line> lines, char separator) {
        Function<String, List<String>> split = splitter(separator);
        List<Row> rows = lines.stream().map(l -> l.row(split.apply(l.text()))).toList();
        return new Table(rows, false, separator != ' ');
    }

    private static Table barred(List<Line> lines, List<Line> numeric) {
        char separator = separator(numeric.stream()
                .map(line -> line.text().substring(line.text().indexOf('|') + 1).strip())
                .toList());
        if (numeric.stream().anyMatch(line -> line.text().matches("[^|]*\\d,\\d[^|]*\\|.*")) && separator == ',') {
            separator = ' '; // A comma in c, which is a single number, is a decimal comma.
        }
        List<Row> rows = new ArrayList<>();
        for (Line line : lines) {
            int bar = line.text().indexOf('|');
            List<String> right = splitter(separator).apply(line.text().substring(bar + 1));
            List<String> fields = new ArrayList<>(right);
            if (bar >= 0) {
                fields.add(0, line.text().substring(0, bar));
            } else if (line.hasOnlyNumbers() && !Cell.namesWeights(right.get(0))) {
                // The bar is often left out after the first c, and before the weights.
                boolean firstNode = line.equals(numeric.get(0)) && right.size() == 1;
                fields.add(firstNode ? 1 : 0, "");
            }
            rows.add(line.row(fields));
        }
        return new Table(rows, true, separator != ' ');
    }

    private static Function<String, List<String>> splitter(char separator) {
        return separator == ' '
                ? line -> Fields.spaced(line.replace("\"", ""))
                : line -> Fields.separated(line, separator);
    }
}
