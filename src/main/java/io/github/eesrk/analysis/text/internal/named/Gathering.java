package io.github.eesrk.analysis.text.internal.named;

import static io.github.eesrk.internal.Wording.quoted;

import io.github.eesrk.analysis.Tableau;
import io.github.eesrk.analysis.text.internal.cells.Value;
import io.github.eesrk.analysis.text.internal.cells.Value.Array;
import io.github.eesrk.analysis.text.internal.cells.Value.Form;
import io.github.eesrk.analysis.text.internal.cells.Value.Scalar;
import io.github.eesrk.analysis.text.internal.cells.Value.Unread;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gathers assignments into one value for each name, so that a[2,1], a(2,1), a21 and a_{21} all fill the matrix a. */
final class Gathering {

    private static final Pattern NUMBERED =
            Pattern.compile("(\\D++)(?<!_)(\\d{1,4}+(?:_\\d{1,3}+)?)|(\\D+)_(\\d{1,4}+(?:_\\d{1,3}+)?)");
    private static final Pattern INDICES = Pattern.compile("\\d{1,4}+(?:,\\d{1,4}+)?");
    private static final Pattern FROM_ZERO = Pattern.compile("(?:^|,)(?:0++(?!\\d)|:\\d)");
    private static final Pattern SLICE = Pattern.compile("(\\d++,)?(\\d{0,4}+):(?:\\d*+|end)");
    private static final Pattern EMPTY_ARRAY = Pattern.compile("(?i)(?:\\w++(?:\\.|::))*+(?:new |(?:sp)?zeros?\\b).*");
    private static final Pattern CONVERSION = Pattern.compile("(?:[\\w.]*array|collect)?\\(?\\s*+([\\p{L}\\w]++)\\)?");
    private static final Pattern LAST_ROW = Pattern.compile("(\\w++)[\\[(](?:end|-1)(?:, ?:)?[\\])]'?");

    private Gathering() {}

    static Map<String, Value> byName(List<Assignment> assignments) {
        Set<String> names = assignments.stream().map(Assignment::name).collect(Collectors.toSet());
        Map<String, List<Assignment>> groups = new LinkedHashMap<>();
        assignments.stream()
                .filter(one -> !addsNothing(one, names))
                .map(Gathering::withDigitsAsIndex)
                .forEach(one -> groups.computeIfAbsent(one.name(), name -> new ArrayList<>())
                        .add(one));
        groups.replaceAll((name, group) -> withRowsAndColumns(group));
        boolean fromZero = groups.values().stream()
                .flatMap(List::stream)
                .filter(one -> one.index().contains(",") || one.name().matches("(?i)[abcαβ]|alpha|beta"))
                .anyMatch(one -> FROM_ZERO.matcher(one.index()).find());
        int base = fromZero ? 0 : 1;
        groups.replaceAll((name, group) ->
                group.stream().flatMap(one -> spread(one, base)).toList());
        Map<String, Value> values = new LinkedHashMap<>();
        groups.forEach((name, group) -> values.put(name, value(group, base)));
        values.replaceAll((name, value) -> lastRowOr(value, values));
        return values;
    }

    /** Such as A = zeros(3, 3), A = map(T, A) and the argument a=A. */
    private static boolean addsNothing(Assignment one, Set<String> names) {
        if (!one.index().isEmpty() || !(one.value() instanceof Scalar scalar)) {
            return false;
        }
        Matcher conversion = CONVERSION.matcher(scalar.text());
        return EMPTY_ARRAY.matcher(scalar.text()).matches()
                || (conversion.matches()
                        && names.contains(conversion.group(1))
                        && (conversion.group(1).equals(one.name())
                                || !NUMBERED.matcher(one.name()).matches()));
    }

    private static Assignment withDigitsAsIndex(Assignment one) {
        Matcher numbered = NUMBERED.matcher(one.name());
        if (!one.index().isEmpty() || one.value() instanceof Array || !numbered.matches()) {
            return one;
        }
        int name = numbered.group(1) == null ? 3 : 1;
        return new Assignment(numbered.group(name), numbered.group(name + 1).replace('_', ','), one.value());
    }

    /** Digits that run together are a row and a column, unless some entry shows that they count along a vector. */
    private static List<Assignment> withRowsAndColumns(List<Assignment> group) {
        boolean matrix = group.stream().allMatch(one -> one.index().matches("|\\d{2,4}|.*,.*"))
                && (group.get(0).name().equalsIgnoreCase("a")
                        || group.stream().noneMatch(one -> one.index().matches("0\\d")));
        return group.stream()
                .map(one -> matrix
                        ? new Assignment(
                                one.name(),
                                one.index().replaceFirst("^(?:(\\d\\d)(\\d\\d?)|(\\d)(\\d))$", "$1$3,$2$4"),
                                one.value())
                        : one)
                .toList();
    }

    /** A[4,1:3] = [x, y, z] sets three entries. */
    private static Stream<Assignment> spread(Assignment one, int base) {
        Matcher slice = SLICE.matcher(one.index());
        if (!slice.matches() || !(one.value() instanceof Array list)) {
            return Stream.of(one);
        }
        String row = slice.group(1) == null ? "" : slice.group(1);
        int first = slice.group(2).isEmpty() ? base : Integer.parseInt(slice.group(2));
        return IntStream.range(0, list.items().size())
                .mapToObj(j -> new Assignment(
                        one.name(), row + (first + j), list.items().get(j)));
    }

    private static Value value(List<Assignment> group, int base) {
        // Beside indexed entries, a plain number of the same name is a constant.
        List<Assignment> entries = group.stream()
                .filter(one -> !one.index().isEmpty() || !(one.value() instanceof Scalar) || usesItself(one))
                .toList();
        if (entries.stream().allMatch(one -> one.index().isEmpty())) {
            List<Assignment> all = entries.isEmpty() ? group : entries;
            Value last = all.get(all.size() - 1).value();
            return all.size() == 1 || last instanceof Unread
                    ? last
                    : new Unread(last.line(), "is given twice; keep one scheme in the file, written out");
        }
        return indexed(entries, base);
    }

    private static Value indexed(List<Assignment> entries, int base) {
        Map<Integer, TreeMap<Integer, Value>> rows = new TreeMap<>();
        boolean matrix = entries.get(0).index().contains(",");
        for (Assignment one : entries) {
            Value value = one.value();
            if (!(value instanceof Scalar scalar)
                    || !INDICES.matcher(one.index()).matches()
                    || matrix != one.index().contains(",")) {
                return new Unread(
                        value.line(), "is given in parts that do not fit together; give it whole, or entry by entry");
            }
            int[] at = Arrays.stream(one.index().split(","))
                    .mapToInt(i -> Math.max(0, Integer.parseInt(i) - base))
                    .toArray();
            if (Arrays.stream(at).anyMatch(i -> i >= Tableau.MAX_STAGES)) {
                return new Unread(
                        value.line(), "is too long: a tableau may have at most " + Tableau.MAX_STAGES + " stages");
            }
            Value earlier = rows.computeIfAbsent(matrix ? at[0] : 0, i -> new TreeMap<>())
                    .put(at[at.length - 1], value);
            if (earlier instanceof Scalar other && !other.text().equals(scalar.text())) {
                return new Unread(
                        value.line(), "has the entry " + quoted(one.key()) + " twice; keep one scheme in the file");
            }
        }
        int line = entries.get(0).value().line();
        TreeMap<Integer, Value> filled = new TreeMap<>();
        rows.forEach((i, row) -> filled.put(i, filled(row, new Scalar(line, ""))));
        return matrix
                ? filled(filled, new Array(line, List.of(), Form.INDEXED))
                : filled.firstEntry().getValue();
    }

    private static boolean usesItself(Assignment one) {
        return one.value() instanceof Scalar scalar
                && scalar.text().matches(".*\\b" + Pattern.quote(one.name()) + "\\b.*");
    }

    private static Array filled(NavigableMap<Integer, Value> entries, Value gap) {
        List<Value> items = IntStream.rangeClosed(0, entries.lastKey())
                .mapToObj(i -> entries.getOrDefault(i, gap))
                .toList();
        return new Array(entries.firstEntry().getValue().line(), items, Form.INDEXED);
    }

    /** The weights of a stiffly accurate scheme are often given as A(end,:). */
    private static Value lastRowOr(Value value, Map<String, Value> values) {
        Matcher row = LAST_ROW.matcher(value instanceof Scalar scalar ? scalar.text() : "");
        return row.matches() && values.get(row.group(1)) instanceof Array matrix && matrix.isMatrix()
                ? matrix.items().get(matrix.items().size() - 1)
                : value;
    }
}
