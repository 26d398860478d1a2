package io.github.eesrk.analysis.text.internal.named;

import static io.github.eesrk.internal.Checks.badLine;
import static io.github.eesrk.internal.Wording.counted;

import io.github.eesrk.analysis.text.internal.cells.Cell;
import io.github.eesrk.analysis.text.internal.cells.Row;
import io.github.eesrk.analysis.text.internal.cells.SkippedLines;
import io.github.eesrk.analysis.text.internal.cells.Table;
import io.github.eesrk.analysis.text.internal.cells.Value.Array;
import io.github.eesrk.analysis.text.internal.cells.Value.Form;
import io.github.eesrk.analysis.text.internal.cells.Value.Members;
import io.github.eesrk.analysis.text.internal.cells.Value.Scalar;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads tables that list coefficients under their names: {@code k j A[k,j]}, or Williamson's {@code A B}. */
public final class Listings {

    private static final Pattern INDEX = Pattern.compile("(?i)[ijklmn]|stage|row|col(?:umn)?");
    private static final Pattern VALUE = Pattern.compile("(?i)val(?:ue)?|coeff?(?:icient)?s?");
    private static final Pattern SUBSCRIPT =
            Pattern.compile("[\\[(][a-z, \\]\\[]{1,12}[\\])]$|_?\\{?[ijk](?:,?[ijk])?}?$");
    private static final Pattern FIRST = Pattern.compile("A|a(?:lpha)?|α");
    private static final Pattern SECOND = Pattern.compile("B|b(?:eta)?|β");

    private static final String ROLE = "(?i)[abcαβ]|alpha|beta";
    private static final int MOST_ROWS_OF_TWO_STAGES = 4;

    /** The names above some rows, of which the first few count them. */
    private record Header(int line, List<Integer> columns, List<String> names, int indices) {

        int width() {
            return columns.get(columns.size() - 1) + 1;
        }
    }

    private Listings() {}

    /** Empty unless the table lists a matrix entry by entry, or both of Williamson's vectors. */
    public static Optional<Members> find(Table table, List<String> notes) {
        List<Row> rows = table.rows();
        if (areLabelledVectors(rows)) {
            List<Assignment> vectors = new ArrayList<>();
            rows.forEach(row -> labelled(row)
                    .ifPresentOrElse(vectors::add, () -> SkippedLines.check(row.line(), row.text(), notes)));
            return Optional.of(new Members(rows.get(0).line(), Gathering.byName(vectors)));
        }
        List<Row> data = rows.stream().filter(row -> !row.isText()).toList();
        boolean indexed = areIndexed(data);
        boolean headed = IntStream.range(1, rows.size())
                .anyMatch(i -> header(rows.get(i - 1), "")
                                .filter(header -> header.indices() == 2 || headsBothVectors(header, data))
                                .isPresent()
                        || (indexed && captioned(rows.get(i - 1), rows.get(i)).isPresent()));
        if (indexed && !headed && data.size() > MOST_ROWS_OF_TWO_STAGES) {
            throw badLine(
                    data.get(0).line(),
                    "this looks like a listing by index; head its parts \"k j a\", \"k b\" and \"k c\"");
        }
        return headed
                ? Optional.of(new Members(rows.get(0).line(), Gathering.byName(entries(rows, notes))))
                : Optional.empty();
    }

    private static boolean areLabelledVectors(List<Row> rows) {
        return rows.stream().allMatch(row -> row.isText() || labelled(row).isPresent())
                && hasBothVectors(rows.stream()
                        .flatMap(row -> labelled(row).stream())
                        .map(Assignment::name)
                        .toList());
    }

    /** Whether some rows have two indices before their value, and all others one. */
    private static boolean areIndexed(List<Row> data) {
        return data.stream().map(Row::size).collect(Collectors.toSet()).equals(Set.of(2, 3))
                && data.stream().filter(row -> row.size() == 2).count() > 1
                && data.stream().allMatch(row -> areIndices(row.cells().subList(0, row.size() - 1)));
    }

    private static boolean areIndices(List<Cell> cells) {
        return cells.stream().allMatch(cell -> cell.text().matches("\\d{1,4}(?:\\.0*+)?"));
    }

    /** A tableau under the same names has more columns, or a blank before its weights. */
    private static boolean headsBothVectors(Header header, List<Row> data) {
        return hasBothVectors(header.names())
                && data.size() > 1
                && data.stream().allMatch(row -> row.size() <= header.width())
                && !data.get(data.size() - 1).cell(header.columns().get(0)).isBlank();
    }

    /** A lone name is a header too, and the row below it shows how many indices there are. */
    private static Optional<Header> captioned(Row caption, Row first) {
        String name = name(caption.cell(0));
        return caption.size() == 1 && !first.isText() && (name.matches(ROLE) || Cell.namesWeights(name))
                ? Optional.of(new Header(
                        caption.line(),
                        IntStream.range(0, first.size()).boxed().toList(),
                        Collections.nCopies(first.size(), name),
                        first.size() - 1))
                : Optional.empty();
    }

    private static List<Assignment> entries(List<Row> rows, List<String> notes) {
        List<Assignment> entries = new ArrayList<>();
        Optional<Header> header = Optional.empty();
        String caption = "";
        int count = 0;
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            Row below = rows.get(Math.min(i + 1, rows.size() - 1));
            Optional<Header> next = header(row, caption).or(() -> captioned(row, below));
            if (next.isPresent()) {
                header = next;
                count = 0;
            } else if (header.isEmpty() || row.isText()) {
                SkippedLines.check(row.line(), row.text(), notes);
            } else {
                entries.addAll(entries(header.get(), row, ++count));
            }
            caption = row.size() == 1 && row.isText() ? name(row.cell(0)) : "";
        }
        return entries;
    }

    private static List<Assignment> entries(Header header, Row row, int count) {
        List<Cell> cells = header.columns().stream().map(row::cell).toList();
        List<Cell> indices = cells.subList(0, header.indices());

        if (row.size() != header.width() || !areIndices(indices)) {
            throw badLine(
                    row.line(),
                    "the header on line " + header.line() + " asks for " + counted(indices.size(), "index", "indices")
                            + " and " + counted(cells.size() - indices.size(), "value", "values"));
        }
        String index = indices.isEmpty()
                ? Integer.toString(count)
                : indices.stream()
                        .map(cell -> cell.text().replaceFirst("\\..*", ""))
                        .collect(Collectors.joining(","));
        return IntStream.range(indices.size(), cells.size())
                .mapToObj(j -> new Assignment(
                        header.names().get(j),
                        index,
                        new Scalar(row.line(), cells.get(j).text())))
                .toList();
    }

    private static Optional<Header> header(Row row, String caption) {
        List<Integer> columns = IntStream.range(0, row.size())
                .filter(j -> !row.cell(j).isBlank())
                .boxed()
                .toList();
        List<String> texts =
                columns.stream().map(j -> row.cell(j).text().replace("$", "")).toList();
        int indices = (int) texts.stream().takeWhile(INDEX.asMatchPredicate()).count();
        String unnamed = caption.isEmpty() ? (indices == 2 ? "a" : "b") : caption;
        List<String> names = columns.stream()
                .map(j -> name(row.cell(j)))
                .map(name -> VALUE.matcher(name).matches() ? unnamed : name)
                .toList();
        boolean fits = indices <= 2
                && indices < names.size()
                && (indices > 0 || hasBothVectors(names))
                && names.stream().skip(indices).allMatch(name -> name.matches("[^\\d\\s]{1,8}"))
                && (indices > 0 || names.size() <= 3)
                && names.stream().skip(indices).distinct().count() == names.size() - indices;
        return fits ? Optional.of(new Header(row.line(), columns, names, indices)) : Optional.empty();
    }

    private static Optional<Assignment> labelled(Row row) {
        Row rest = row.withoutFirst(
                (int) row.cells().stream().takeWhile(Cell::isBlank).count());
        String name = name(rest.cell(0));
        return name.matches(ROLE) && rest.size() > 2 && !rest.withoutFirst(1).isText()
                ? Optional.of(new Assignment(name, "", Array.of(rest.withoutFirst(1), Form.BARE)))
                : Optional.empty();
    }

    private static boolean hasBothVectors(List<String> names) {
        return names.stream().anyMatch(FIRST.asMatchPredicate())
                && names.stream().anyMatch(SECOND.asMatchPredicate());
    }

    private static String name(Cell cell) {
        String text = cell.text()
                .replaceAll("\\\\(hat|tilde) ?\\{?(\\w)}?", "$2$1")
                .replaceAll("[$\\\\:=]", "")
                .strip();
        return text.length() == 1 ? text : SUBSCRIPT.matcher(text).replaceFirst("");
    }
}
