package io.github.eesrk.analysis.text.internal.layouts;

import static io.github.eesrk.internal.Checks.badArgument;
import static io.github.eesrk.internal.Checks.badLine;
import static io.github.eesrk.internal.Wording.quoted;

import io.github.eesrk.analysis.Tableau;
import io.github.eesrk.analysis.text.internal.cells.Cell;
import io.github.eesrk.analysis.text.internal.cells.Row;
import io.github.eesrk.analysis.text.internal.cells.SkippedLines;
import io.github.eesrk.analysis.text.internal.cells.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Cuts a table down to its numbers: away go titles, headers, footers and the empty columns on the left. */
public final class Margins {

    private static final int MAX_ROWS = Tableau.MAX_STAGES + 2;

    private static final Predicate<String> NODE_NAME =
            Pattern.compile("(?i)c(?:_?\\{?i}?)?|nodes?").asMatchPredicate();
    private static final Predicate<String> MATRIX_NAME =
            Pattern.compile("(?i)a[_ {i,]{0,4}\\d{1,3}}?").asMatchPredicate();

    private Margins() {}

    /** Whatever is left out and might have been data gets a note, or is refused. */
    public static Table trim(Table table, List<String> notes) {
        List<Row> rows = table.rows();
        int first = 0;
        while (first < rows.size()
                && (rows.get(first).isText() || numbersTheColumns(rows.get(first), rows.size() - first - 1))) {
            first++;
        }
        if (first == rows.size()) {
            throw badArgument("found no row of numbers");
        }
        int end = rows.size();
        while (isFooter(rows.get(end - 1))) {
            end--;
        }
        Stream.concat(rows.stream().limit(first), rows.stream().skip(end)).forEach(row -> skip(row, notes));

        List<Row> body = withoutCaptions(rows.subList(first, end));
        if (body.size() > MAX_ROWS) {
            throw badLine(body.get(MAX_ROWS).line(), Layout.TOO_MANY_STAGES);
        }
        for (int i = first - 1; i >= 0 && table.positional(); i--) {
            if (!columns(rows.get(i), MATRIX_NAME).isEmpty()
                    && rows.get(i).cells().stream()
                                    .filter(cell -> !cell.isBlank())
                                    .count()
                            > 1) {
                return byHeader(rows.get(i), body, notes);
            }
        }
        int empty = body.stream().mapToInt(Margins::indent).min().orElseThrow();
        // A bar with nothing on its left is kept, because it says that there is no c.
        int cut = table.nodeColumn() ? 0 : empty;
        return new Table(
                body.stream().map(row -> row.withoutFirst(cut)).toList(), table.nodeColumn(), table.positional());
    }

    /** Such as the 0,1,2,3 that pandas writes above a matrix. A whole tableau must follow, or it is a stage. */
    private static boolean numbersTheColumns(Row row, int rowsBelow) {
        int skipped = row.cell(0).isBlank() || row.cell(0).isWord() ? 1 : 0;
        int from = row.cell(skipped).text().equals("0") ? 0 : 1;
        return row.size() >= 3
                && rowsBelow > row.size() - skipped
                && IntStream.range(skipped, row.size())
                        .allMatch(j -> row.cell(j).text().equals(Integer.toString(from + j - skipped)));
    }

    /** A row that starts as weights do is kept however bad its entries, so that it is refused rather than lost. */
    private static boolean isFooter(Row row) {
        return row.isText() && !row.cell(0).isBlank() && !row.cell(0).isWeightLabel();
    }

    private static void skip(Row row, List<String> notes) {
        if (!row.isText() || row.text().contains("#")) {
            notes.add(SkippedLines.note(row.line()));
        } else {
            SkippedLines.check(row.line(), row.text(), notes);
        }
    }

    /** A line such as "b:" or "b1 b2 b3" above the weights does what a rule does. */
    private static List<Row> withoutCaptions(List<Row> rows) {
        List<Row> kept = new ArrayList<>();
        boolean captioned = false;
        for (Row row : rows) {
            boolean caption = kept.size() > 0
                    && row.line() != rows.get(rows.size() - 1).line()
                    && row.cells().stream().allMatch(cell -> cell.isBlank() || cell.isWeightLabel());
            if (!caption) {
                kept.add(new Row(row.line(), row.cells(), row.underRule() || captioned));
            }
            captioned = caption;
        }
        return kept;
    }

    private static int indent(Row row) {
        return (int) row.cells().stream().takeWhile(Cell::isBlank).count();
    }

    /** Takes the columns by their names c, a1, a2, ... and b, in whatever order they stand. */
    private static Table byHeader(Row header, List<Row> body, List<String> notes) {
        List<Integer> matrix = columns(header, MATRIX_NAME).stream()
                .sorted(Comparator.comparingInt(j -> index(header.cell(j))))
                .toList();
        for (int k = 1; k < matrix.size(); k++) {
            if (index(header.cell(matrix.get(k))) != index(header.cell(matrix.get(k - 1))) + 1) {
                throw header.cell(matrix.get(k)).refusal("does not follow on from the other columns of A");
            }
        }
        List<Integer> nodes = columns(header, NODE_NAME);
        if (nodes.size() > 1) {
            throw header.cell(nodes.get(1)).refusal("is a second column of nodes");
        }
        List<Integer> weights = columns(header, Cell::namesWeights);
        List<Integer> known = new ArrayList<>(nodes);
        known.addAll(matrix);
        List<Row> rows = new ArrayList<>();
        for (Row row : body) {
            List<Cell> cells = new ArrayList<>(known.stream().map(row::cell).toList());
            if (nodes.isEmpty()) {
                cells.add(0, row.cell(0).isWeightLabel() ? row.cell(0) : new Cell(row.line(), ""));
            }
            rows.add(row.with(cells));
        }
        for (int column : weights) {
            List<Cell> cells = new ArrayList<>(List.of(new Cell(header.line(), "b")));
            body.forEach(row -> cells.add(row.cell(column)));
            rows.add(new Row(header.line(), cells, false));
        }
        known.addAll(weights);
        noteOtherColumns(header, body, known, notes);
        return new Table(rows, true, true);
    }

    private static void noteOtherColumns(Row header, List<Row> body, List<Integer> known, List<String> notes) {
        int width = body.stream().mapToInt(Row::size).max().orElseThrow();
        int lastKnown = known.stream().max(Comparator.naturalOrder()).orElseThrow();
        for (int j = 0; j < width; j++) {
            int column = j;
            List<Cell> numbers = body.stream()
                    .map(row -> row.cell(column))
                    .filter(Cell::looksNumeric)
                    .toList();
            if (known.contains(j) || numbers.isEmpty()) {
                continue;
            }
            if (header.cell(j).isBlank() && j > lastKnown) {
                throw numbers.get(0).refusal("stands beyond the columns that line " + header.line() + " names");
            }
            notes.add("column " + (j + 1) + ", " + quoted(header.cell(j).text()) + ", was not read");
        }
    }

    private static List<Integer> columns(Row header, Predicate<String> name) {
        return IntStream.range(0, header.size())
                .filter(j -> name.test(header.cell(j).text()))
                .boxed()
                .toList();
    }

    private static int index(Cell name) {
        return Integer.parseInt(name.text().replaceAll("\\D", ""));
    }
}
