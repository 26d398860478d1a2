package io.github.eesrk.analysis.text.internal.layouts;

import static io.github.eesrk.internal.Checks.badLine;
import static io.github.eesrk.internal.Wording.quoted;

import io.github.eesrk.analysis.text.internal.cells.Cell;
import io.github.eesrk.analysis.text.internal.cells.Row;
import io.github.eesrk.analysis.text.internal.cells.Table;
import io.github.eesrk.analysis.text.internal.cells.Value;
import io.github.eesrk.analysis.text.internal.cells.Value.Array;
import io.github.eesrk.analysis.text.internal.cells.Value.Form;
import io.github.eesrk.analysis.text.internal.cells.Value.Members;
import io.github.eesrk.analysis.text.internal.cells.Value.Scalar;
import io.github.eesrk.analysis.text.internal.cells.Value.Unread;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gives named values their roles. A matrix A goes with weights b and nodes c, as Butcher wrote them; a matrix β with
 * weights c and nodes α, as Fehlberg did; and two vectors A and B are Williamson's.
 */
public final class NamedLayout {

    private static final String BUTCHER = "a|a_lower|matrix";
    private static final String FIRST = "a|alpha";
    private static final String SECOND = "b|beta";

    /** The key is the name in small letters, with Greek spelt out, and without what it shares with other names. */
    private record Named(String name, String key, Value value) {

        boolean isMatrix() {
            return value instanceof Array array && array.isMatrix();
        }

        /** Lone numbers are constants or remarks, such as the order. */
        boolean mayMatter() {
            if (value instanceof Array array) {
                return !is(Form.INDEXED)
                        || isMatrix()
                        || row(array, name).cells().stream()
                                        .filter(cell -> !cell.isBlank())
                                        .count()
                                > 1;
            }
            return value instanceof Members
                    || (value instanceof Unread && (Cell.namesWeights(key) || key.startsWith("alpha")));
        }

        boolean is(Form form) {
            return value instanceof Array array && array.form() == form;
        }
    }

    private final int line;
    private final List<Named> unused = new ArrayList<>();

    private NamedLayout(Members members) {
        line = members.line();
        Map<String, Long> uses = members.byName().entrySet().stream()
                .filter(entry -> entry.getValue() instanceof Array)
                .flatMap(entry -> Stream.of(plain(entry.getKey()).split("_")))
                .collect(Collectors.groupingBy(part -> part, Collectors.counting()));
        members.byName().forEach((name, value) -> {
            String key = Stream.of(plain(name).split("_"))
                    .filter(part -> part.matches("[abc]|alpha|beta|sol") || uses.getOrDefault(part, 0L) < 2)
                    .collect(Collectors.joining("_"));
            unused.add(new Named(name, key.isEmpty() ? name : key, value));
        });
    }

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT)
                .replaceFirst("^(?:_|rk\\d*+_?)", "")
                .replaceFirst("(?<=^[abc])(?:mat|vec)$", "")
                .replace("α", "alpha")
                .replaceFirst("^[βß\uFFFD]", "beta");
    }

    /** Whether the names are those of a tableau, and not merely captions or constants beside a table. */
    public static boolean recognises(Members members) {
        List<Named> all = new NamedLayout(members).unused;
        boolean weights = all.stream()
                .anyMatch(one -> Cell.namesWeights(one.key()) || one.key().equals("beta"));
        boolean matrix = all.stream()
                .anyMatch(
                        one -> one.key().matches(BUTCHER + "|alpha|" + SECOND) && one.isMatrix() && !one.is(Form.BARE));
        boolean first = all.stream()
                .anyMatch(one -> one.name().equals("A")
                        || (one.key().matches(BUTCHER + "|alpha") && !(one.value() instanceof Scalar)));
        boolean lists = all.stream().filter(one -> one.is(Form.LIST)).count() > 1;
        return matrix || lists || (first && weights);
    }

    /** A bare list of rows is read as a table. */
    public static Layout find(Value value, List<String> notes) {
        if (!(value instanceof Members members)) {
            return LayoutFinder.find(
                    Margins.trim(new Table(rows(new Named("the table", "a", value)), false, false), notes));
        }
        NamedLayout finder = new NamedLayout(unwrapped(members));
        Layout layout = finder.find(notes);
        finder.unused.stream().filter(Named::mayMatter).forEach(one -> notes.add(quoted(one.name()) + " was not read"));
        return layout;
    }

    /** An object whose only array or object is another object stands for that one. */
    private static Members unwrapped(Members members) {
        List<Value> inner = members.byName().values().stream()
                .filter(value -> !(value instanceof Scalar))
                .toList();
        return inner.size() == 1 && inner.get(0) instanceof Members only ? unwrapped(only) : members;
    }

    private Layout find(List<String> notes) {
        if (has(SECOND, Named::isMatrix) && has("alpha", Named::isMatrix)) {
            throw badLine(line, "two matrices α and β are the Shu-Osher form, which is not read; give A and b");
        }
        if (!has(BUTCHER, one -> one.isMatrix() || one.value() instanceof Unread)
                && has(SECOND, Named::isMatrix)
                && has("c|c_sol", one -> true)) {
            return butcher(needed(SECOND, "β"), needed("c|c_sol", "c"), take(FIRST));
        }
        Named first = take(BUTCHER).orElseGet(() -> needed("alpha", "A"));
        Named second = take("b|weights?|b_sol")
                .or(() -> take("alpha").or(() -> take("beta")))
                .or(() -> takeFirst(NamedLayout::areWeights))
                .orElseGet(() -> needed("b", "b"));
        Optional<Named> nodes = take("c|nodes|gamma");
        if (first.value() instanceof Array carries
                && !first.isMatrix()
                && carries.items().size() > 1) {
            return williamson(first, second, nodes, notes);
        }
        return butcher(first, second, nodes);
    }

    private Layout williamson(Named first, Named second, Optional<Named> nodes, List<String> notes) {
        Row carries = row(first.value(), first.name());
        Row gains = row(second.value(), second.name());
        if (carries.size() != gains.size() || carries.cell(0).roughValue() != 0) {
            throw badLine(
                    carries.line(),
                    quoted(first.name())
                            + " must be a list of rows, such as [[0, 0], [1, 0]]; or, in Williamson's form,"
                            + " start with 0 and be as long as " + quoted(second.name()));
        }
        notes.add(quoted(first.name()) + " and " + quoted(second.name())
                + " were read as Williamson's two-register form");
        List<Cell> times = nodes(nodes, gains.size());
        // Some list the end of the step too.
        return Layout.ofTwoRegisters(
                times.size() == gains.size() + 1 ? times.subList(0, gains.size()) : times, carries, gains);
    }

    private Layout butcher(Named matrix, Named first, Optional<Named> nodes) {
        List<Row> rows = new ArrayList<>(rows(matrix));
        takeFirst(one -> one.key().contains("diag")).ifPresent(diagonal -> {
            throw badLine(diagonal.value().line(), quoted(diagonal.name()) + " is not read; put the diagonal into A");
        });
        List<Named> given = new ArrayList<>(List.of(first));
        takeFirst(one -> areSecondWeights(one, first)).ifPresent(given::add);
        List<Row> weights =
                given.stream().flatMap(one -> weightRows(one, rows.size())).toList();
        if (weights.size() > 2) {
            throw badLine(weights.get(2).line(), "there may be at most two rows of weights");
        }
        int stages = Math.max(
                matrix.is(Form.INDEXED) ? rows.size() : 0,
                weights.stream().mapToInt(Row::size).max().orElseThrow());
        if (matrix.is(Form.INDEXED)) {
            for (int i = 1; i < stages; i++) {
                if (i >= rows.size() || rows.get(i).size() == 0) {
                    throw badLine(
                            matrix.value().line(),
                            "row " + (i + 1) + " of " + quoted(matrix.name()) + " has no entry, but there are " + stages
                                    + " stages; give one, even if it is 0");
                }
            }
        }
        if (first.is(Form.INDEXED)) {
            int length = Math.max(stages, rows.size());
            weights = weights.stream().map(row -> row.filledTo(length)).toList();
        }
        return Layout.of(
                nodes(nodes, first.is(Form.INDEXED) ? weights.get(0).size() : stages),
                rows,
                weights,
                matrix.is(Form.INDEXED));
    }

    /** Nodes that a formula works out, such as sum(A, 2), need no check. */
    private static List<Cell> nodes(Optional<Named> nodes, int stages) {
        return nodes.filter(one -> one.value() instanceof Array)
                .map(one -> {
                    Row row = flat(one);
                    return one.is(Form.INDEXED)
                            ? IntStream.range(0, stages).mapToObj(row::cell).toList()
                            : row.cells();
                })
                .orElse(List.of());
    }

    /** With a matrix of their own, as in an additive pair, they belong to another scheme. */
    private boolean areSecondWeights(Named one, Named first) {
        boolean alike =
                one.key().startsWith(first.key().substring(0, 1)) || one.key().equals("d");
        return (areWeights(one) || (alike && sumsToOne(one)))
                && !has(Pattern.quote(one.key().replaceFirst("^.", "a")), Named::isMatrix);
    }

    private static boolean areWeights(Named one) {
        return Cell.namesWeights(one.key())
                && !one.key().matches("bi.*")
                && one.value() instanceof Array
                && !one.isMatrix();
    }

    private static boolean sumsToOne(Named one) {
        return one.value() instanceof Array array
                && array.items().size() > 1
                && array.items().stream()
                        .allMatch(item -> item instanceof Scalar scalar && !new Cell(0, scalar.text()).isWord())
                && row(array, one.name()).sumsTo(1);
    }

    /** Several rows are several schemes, or one vector that was printed over several lines. */
    private static Stream<Row> weightRows(Named weights, int rowsOfA) {
        Row all = flat(weights);
        return weights.isMatrix() && all.size() > rowsOfA + 1 ? rows(weights).stream() : Stream.of(all);
    }

    private static Row flat(Named vector) {
        return vector.isMatrix()
                ? new Row(
                        vector.value().line(),
                        rows(vector).stream()
                                .flatMap(row -> row.cells().stream())
                                .toList(),
                        false)
                : row(vector.value(), vector.name());
    }

    private boolean has(String keys, Predicate<Named> test) {
        return unused.stream().anyMatch(one -> one.key().matches(keys) && test.test(one));
    }

    private Named needed(String keys, String name) {
        return take(keys).orElseThrow(() -> {
            String others = unused.stream()
                    .filter(Named::mayMatter)
                    .limit(5)
                    .map(one -> quoted(one.name()))
                    .collect(Collectors.joining(", "));
            return badLine(
                    line,
                    "there is no " + quoted(name) + (others.isEmpty() ? "" : " among " + others)
                            + "; a tableau needs \"A\" and \"b\"");
        });
    }

    /** An array wins over a constant of the same name. */
    private Optional<Named> take(String keys) {
        Optional<Named> found = takeFirst(one -> one.key().matches(keys) && !(one.value() instanceof Scalar));
        if (found.isEmpty()) {
            return takeFirst(one -> one.key().matches(keys));
        }
        takeFirst(one -> one.key().equals(found.get().key()) && one.value() instanceof Array)
                .ifPresent(twin -> {
                    throw badLine(
                            twin.value().line(),
                            quoted(found.get().name()) + " is given twice, also as " + quoted(twin.name()));
                });
        return found;
    }

    private Optional<Named> takeFirst(Predicate<Named> test) {
        Optional<Named> found = unused.stream().filter(test).findFirst();
        found.ifPresent(unused::remove);
        return found;
    }

    private static List<Row> rows(Named matrix) {
        return matrix.value() instanceof Array array && array.isMatrix()
                ? array.items().stream().map(row -> row(row, matrix.name())).toList()
                : List.of(row(matrix.value(), matrix.name()));
    }

    private static Row row(Value value, String name) {
        List<Cell> cells = new ArrayList<>();
        for (Value item : value instanceof Array array ? array.items() : List.of(value)) {
            if (item instanceof Unread unread) {
                throw badLine(item.line(), quoted(name) + " " + unread.cause());
            }
            if (!(item instanceof Scalar scalar)) {
                throw badLine(item.line(), quoted(name) + " must be a list of numbers, such as [0.5, \"1/2\"]");
            }
            cells.add(new Cell(scalar.line(), scalar.text()));
        }
        return new Row(value.line(), cells, false);
    }
}
