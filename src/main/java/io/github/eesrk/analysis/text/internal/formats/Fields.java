package io.github.eesrk.analysis.text.internal.formats;

import java.util.ArrayList;
import java.util.List;

/** Splits one line into its entries. */
public final class Fields {

    private static final String OPERATORS = "+-*/^";

    private Fields() {}

    /** Splits as a spreadsheet does: a separator within double quotes is part of its field. */
    static List<String> separated(String line, char separator) {
        List<String> fields = new ArrayList<>();
        StringBuilder field = new StringBuilder();
        boolean inQuotes = false;
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            if (c == '"') {
                inQuotes = !inQuotes;
            } else if (c == separator && !inQuotes) {
                fields.add(field.toString());
                field.setLength(0);
            } else {
                field.append(c);
            }
        }
        fields.add(field.toString());
        return fields;
    }

    /**
     * Splits at spaces, except within brackets and around an operator. As in MATLAB, {@code 1 - 2} is one entry and
     * {@code 1 -2} is two.
     */
    public static List<String> spaced(String line) {
        String text = line.strip();
        List<String> fields = new ArrayList<>();
        int depth = 0;
        int start = 0;
        int i = 0;
        while (i < text.length()) {
            int next = afterSpaces(text, i);
            if (next == i) {
                char c = text.charAt(next++);
                depth += "({[".indexOf(c) >= 0 ? 1 : ")}]".indexOf(c) >= 0 ? -1 : 0;
            } else if (depth <= 0 && separates(text, i, next)) {
                fields.add(text.substring(start, i));
                start = next;
            }
            i = next;
        }
        if (start < text.length()) {
            fields.add(text.substring(start));
        }
        return fields;
    }

    /** Whether the spaces from {@code from} up to {@code to} stand between two entries. */
    private static boolean separates(String text, int from, int to) {
        char before = text.charAt(from - 1);
        char after = text.charAt(to);
        boolean starredLabel = text.startsWith("b*", from - 2) || text.startsWith("b^*", from - 3);
        if (starredLabel) {
            return true;
        }
        if (OPERATORS.indexOf(before) >= 0 || before == '√' || after == '=') {
            return false;
        }
        if (after == '+' || after == '-') {
            // A sign that stands nearer to what follows than to what precedes belongs to what follows.
            return afterSpaces(text, to + 1) - (to + 1) < to - from;
        }
        return OPERATORS.indexOf(after) < 0;
    }

    private static int afterSpaces(String text, int from) {
        int i = from;
        while (i < text.length() && Character.isWhitespace(text.charAt(i))) {
            i++;
        }
        return i;
    }
}
