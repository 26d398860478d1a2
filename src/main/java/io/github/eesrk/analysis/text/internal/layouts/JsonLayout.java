package io.github.eesrk.analysis.text.internal.layouts;

import static io.github.eesrk.analysis.text.internal.cells.Refusals.quoted;
import static io.github.eesrk.analysis.text.internal.cells.Refusals.refusal;

import io.github.eesrk.analysis.text.internal.cells.Cell;
import io.github.eesrk.analysis.text.internal.cells.Row;
import io.github.eesrk.analysis.text.internal.cells.Table;
import io.github.eesrk.analysis.text.internal.formats.Json.Array;
import io.github.eesrk.analysis.text.internal.formats.Json.Members;
import io.github.eesrk.analysis.text.internal.formats.Json.Scalar;
import io.github.eesrk.analysis.text.internal.formats.Json.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Finds a tableau in JSON: an object with A, b and perhaps c and second weights, or the bare rows of a table. */
public final class JsonLayout {

    private JsonLayout() {}

    public static Layout find(Value json, List<String> notes) {
        if (!(json instanceof Members object)) {
            return LayoutFinder.find(Margins.trim(new Table(rows(json, "the table"), false, false), notes));
        }
        Value matrix = member(object, "a").orElseThrow(() -> missing(object, "A"));
        Value first = member(object, "b").orElseThrow(() -> missing(object, "b"));
        List<Row> weights = new ArrayList<>(weightRows(first, "b"));
        for (Map.Entry<String, Value> other : object.byName().entrySet()) {
            String name = other.getKey();
            if (List.of("a", "b", "c").contains(name.toLowerCase(Locale.ROOT)) || other.getValue() instanceof Scalar) {
                continue;
            }
            if (Cell.namesWeights(name) && other.getValue() instanceof Array array && !isMatrix(array)) {
                weights.add(row(array, name));
            } else {
                notes.add(quoted(name) + " was not read");
            }
        }
        if (weights.size() > 2) {
            throw refusal(weights.get(2).line(), "there may be at most two rows of weights");
        }
        List<Cell> nodes = member(object, "c").map(c -> row(c, "c").cells()).orElse(List.of());
        return Layout.of(nodes, rows(matrix, "A"), weights, false);
    }

    private static Optional<Value> member(Members object, String name) {
        List<Value> found = object.byName().entrySet().stream()
                .filter(entry -> entry.getKey().equalsIgnoreCase(name))
                .map(Map.Entry::getValue)
                .toList();
        if (found.size() > 1) {
            throw refusal(found.get(1).line(), quoted(name) + " is given twice, in capitals and in small letters");
        }
        return found.stream().findFirst();
    }

    private static RuntimeException missing(Members object, String name) {
        return refusal(object.line(), "the object has no " + quoted(name) + "; it needs \"A\" and \"b\"");
    }

    private static List<Row> weightRows(Value value, String name) {
        return value instanceof Array array && isMatrix(array) ? rows(value, name) : List.of(row(value, name));
    }

    private static boolean isMatrix(Array array) {
        return !array.items().isEmpty() && array.items().get(0) instanceof Array;
    }

    private static List<Row> rows(Value value, String name) {
        if (!(value instanceof Array array) || !isMatrix(array)) {
            throw refusal(value.line(), name + " must be a list of rows, such as [[0, 0], [1, 0]]");
        }
        return array.items().stream().map(row -> row(row, "a row of " + name)).toList();
    }

    private static Row row(Value value, String name) {
        if (!(value instanceof Array array)) {
            throw notNumbers(value, name);
        }
        List<Cell> cells = new ArrayList<>();
        for (Value item : array.items()) {
            if (!(item instanceof Scalar scalar) || scalar.text().isBlank()) {
                throw notNumbers(item, name);
            }
            cells.add(new Cell(scalar.line(), scalar.text()));
        }
        return new Row(array.line(), cells, false);
    }

    private static RuntimeException notNumbers(Value value, String name) {
        return refusal(value.line(), name + " must be a list of numbers, such as [0.5, \"1/2\"]");
    }
}
