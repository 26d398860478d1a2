package io.github.eesrk.analysis.text.internal.named;

import static io.github.eesrk.internal.Wording.quoted;

import io.github.eesrk.analysis.text.internal.cells.Expressions;
import io.github.eesrk.analysis.text.internal.cells.Row;
import io.github.eesrk.analysis.text.internal.cells.Value;
import io.github.eesrk.analysis.text.internal.cells.Value.Array;
import io.github.eesrk.analysis.text.internal.cells.Value.Form;
import io.github.eesrk.analysis.text.internal.cells.Value.Scalar;
import io.github.eesrk.analysis.text.internal.cells.Value.Unread;
import io.github.eesrk.analysis.text.internal.formats.Fields;
import io.github.eesrk.analysis.text.internal.formats.PlainTable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the value of an assignment: an entry, or a vector or matrix in the brackets of any language. */
final class Lists {

    /** Calls and types that make an array of their list and change nothing in it. */
    private static final Pattern CONSTRUCTOR = Pattern.compile(
            "(?i)(?:(?:new )?@?(?:\\w++(?:\\.|::))?(?:(?:as)?array|tensor|s?matrix|s?vector|vec!|list|tuple|rbind|t"
                    + "|double|(?:big)?float\\d*+|rational|c(?=\\())(?:\\{[\\w, ]++})?(?:\\[])*+\\s*+|&)?(?=[(\\[{])");

    private static final Pattern FACTOR =
            Pattern.compile("(-?(?:[\\w./ ]|\\([^()]{1,60}+\\)){1,60}?)\\.?\\*\\s*+(?=(?:[\\w.]++\\(\\s*+)?\\[)");
    private static final Pattern ENDING = Pattern.compile(
            "\\s*+(\\.?'|\\.T|\\^\\{?(?:T|\\\\top)}?)?\\s*+(?:\\.?([*/]\\s*+(?:[\\w.]++|\\([^()]++\\))))?\\s*+(')?");

    private static final Pattern YAML_LIST = Pattern.compile("(?:\\s*+- .*+)++\\s*+");

    private record Piece(int line, String text) {}

    private Lists() {}

    static Value parse(String text, int line) {
        return parse(new Piece(line, text), "", 0);
    }

    /** Lines of numbers without brackets: printed output, or a list in YAML. */
    static Value block(String text, int line) {
        if (YAML_LIST.matcher(text).matches()) {
            String items = text.stripLeading().startsWith("- - ")
                    ? text.replaceAll("(?m)^ *+- - ", ";").replaceAll("\\n *+- ", "," + Code.CONTINUED)
                    : text.replaceAll("(?m)^ *+- ", "").replaceAll("(?<=\\S)(?= *+$| *+\\n)", ",");
            return parse("[" + items + "]", line);
        }
        List<Row> rows = PlainTable.read(text.replace("\\" + Code.CONTINUED, "").replace(Code.CONTINUED, ' '), line)
                .rows();
        if (rows.size() == 1 && rows.get(0).size() == 1) {
            return new Scalar(line, rows.get(0).cell(0).text());
        }
        return ofRows(line, rows.stream().map(row -> Array.of(row, Form.BARE)).toList(), Form.BARE);
    }

    private static Value parse(Piece piece, String outerScale, int depth) {
        String text = piece.text();
        Matcher factor = FACTOR.matcher(text);
        boolean scaled = factor.lookingAt();
        Matcher constructor = CONSTRUCTOR.matcher(text).region(scaled ? factor.end() : 0, text.length());
        int open = constructor.lookingAt() ? constructor.end() : -1;
        int close = open < 0 ? -1 : closer(text, open);
        if (close < 0 || depth > Expressions.MAX_NESTING) {
            return entry(piece, outerScale);
        }
        Matcher ending = ENDING.matcher(text).region(close + 1, text.length());
        if (!ending.matches()) {
            return entry(piece, outerScale);
        }
        String scale = (scaled ? "*(" + factor.group(1) + ")" : "")
                + (ending.group(2) == null ? "" : ending.group(2))
                + outerScale;
        Piece inside = new Piece(piece.line() + Code.lineEnds(text, 0, open), text.substring(open + 1, close));
        List<Array> rows = rows(inside, text.charAt(open) != '(', item -> parse(item, scale, depth + 1));
        Value value = ofRows(piece.line(), rows, Form.LIST);
        if (text.charAt(open) == '(' && split(inside, ",").size() == 1) {
            // Round brackets make a list only with a comma.
            if (rows.isEmpty()) {
                return value;
            }
            value = rows.get(0).items().get(0);
            if (value instanceof Scalar) {
                return entry(piece, outerScale);
            }
        }
        return (ending.group(1) == null) == (ending.group(3) == null) ? value : transposed(value);
    }

    private static List<Array> rows(Piece inside, boolean spacesPart, Function<Piece, Value> item) {
        return split(inside, ";\n").stream()
                .map(row -> items(row, spacesPart).stream().map(item).toList())
                .filter(items -> !items.isEmpty())
                .map(items -> new Array(items.get(0).line(), items, Form.LIST))
                .toList();
    }

    private static Value entry(Piece piece, String scale) {
        String text = piece.text()
                .replace("\\" + Code.CONTINUED, "")
                .replaceAll("\\s", " ")
                .strip();
        if (text.matches(".*(?<![\\w\\]])\\[[^\\]]*[,;].*")) {
            return new Unread(piece.line(), "is worked out by " + quoted(text) + "; write out its entries");
        }
        return new Scalar(piece.line(), scale.isEmpty() || text.isEmpty() ? text : "(" + text + ")" + scale);
    }

    /** One row is a vector, and so is one column. */
    private static Value ofRows(int line, List<Array> rows, Form form) {
        List<Value> all = rows.stream().flatMap(row -> row.items().stream()).toList();
        if (all.stream().anyMatch(Array.class::isInstance)) {
            return new Array(line, all.stream().map(Lists::flattened).toList(), form);
        }
        return new Array(line, rows.size() == 1 || rows.size() == all.size() ? all : List.copyOf(rows), form);
    }

    /** A row that was printed over several lines. */
    private static Value flattened(Value row) {
        if (row instanceof Array array
                && array.isMatrix()
                && array.items().stream().allMatch(Array.class::isInstance)) {
            List<Value> items = array.items().stream()
                    .flatMap(part -> ((Array) part).items().stream())
                    .toList();
            return new Array(array.line(), items, array.form());
        }
        return row;
    }

    private static Value transposed(Value value) {
        if (!(value instanceof Array matrix) || !matrix.isMatrix()) {
            return value;
        }
        List<List<Value>> columns = new ArrayList<>();
        for (Value row : matrix.items()) {
            List<Value> items = row instanceof Array array ? array.items() : List.of();
            while (row.equals(matrix.items().get(0)) && columns.size() < items.size()) {
                columns.add(new ArrayList<>());
            }
            if (items.size() != columns.size()) {
                return new Unread(row.line(), "is transposed, but its rows differ in length");
            }
            for (int j = 0; j < items.size(); j++) {
                columns.get(j).add(items.get(j));
            }
        }
        return new Array(
                value.line(),
                columns.stream()
                        .<Value>map(column -> new Array(value.line(), column, Form.LIST))
                        .toList(),
                Form.LIST);
    }

    /** Commas part the items or, where there are none, spaces do. */
    private static List<Piece> items(Piece row, boolean spacesPart) {
        List<Piece> items = split(row, ",");
        if (items.size() == 1 && spacesPart) {
            Piece all = items.get(0);
            return Fields.spaced(all.text()).stream()
                    .map(item -> new Piece(all.line(), item))
                    .toList();
        }
        return items.get(items.size() - 1).text().isEmpty() ? items.subList(0, items.size() - 1) : items;
    }

    /** Splits outside all brackets. A line that ends in a comma or an operator goes on. */
    private static List<Piece> split(Piece whole, String separators) {
        String text = whole.text();
        List<Piece> pieces = new ArrayList<>();
        int line = whole.line();
        int depth = 0;
        int start = 0;
        char last = ' ';
        for (int i = 0; i <= text.length(); i++) {
            char c = i < text.length() ? text.charAt(i) : ' ';
            depth += Code.nesting(c);
            boolean parts =
                    depth == 0 && separators.indexOf(c) >= 0 && (c != '\n' || (last != ',' && Code.endsEntry(text, i)));
            if (parts || i == text.length()) {
                String piece = text.substring(start, i);
                int indent = piece.length() - piece.stripLeading().length();
                pieces.add(new Piece(line + Code.lineEnds(piece, 0, indent), piece.strip()));
                line += Code.lineEnds(text, start, Math.min(i + 1, text.length()));
                start = i + 1;
            }
            last = Character.isWhitespace(c) ? last : c;
        }
        return pieces;
    }

    private static int closer(String text, int open) {
        int depth = 0;
        for (int i = open; i < text.length(); i++) {
            depth += Code.nesting(text.charAt(i));
            if (depth == 0) {
                return i;
            }
        }
        return -1;
    }
}
