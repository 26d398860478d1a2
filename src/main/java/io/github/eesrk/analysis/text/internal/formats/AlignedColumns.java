package io.github.eesrk.analysis.text.internal.formats;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Finds the columns of a typed table as the eye does, by the white space that runs down between them. */
final class AlignedColumns {

    private static final int TAB_WIDTH = 8;

    private AlignedColumns() {}

    /** Each line's entries in their columns, with blanks between; empty if two entries of a line share a column. */
    static Optional<List<List<String>>> columns(List<String> lines) {
        List<String> expanded = lines.stream().map(AlignedColumns::withoutTabs).toList();
        BitSet inked = new BitSet();
        for (String line : expanded) {
            int end = 0;
            for (String field : Fields.spaced(line)) {
                int start = line.indexOf(field, end);
                end = start + field.length();
                inked.set(start, end);
            }
        }
        int[] starts =
                inked.stream().filter(at -> at == 0 || !inked.get(at - 1)).toArray();
        List<List<String>> rows = new ArrayList<>();
        for (String line : expanded) {
            List<String> row = new ArrayList<>();
            int end = 0;
            int column = 0;
            for (String field : Fields.spaced(line)) {
                int start = line.indexOf(field, end);
                end = start + field.length();
                while (column + 1 < starts.length && starts[column + 1] <= start) {
                    column++;
                }
                if (column < row.size()) {
                    return Optional.empty();
                }
                row.addAll(Collections.nCopies(column - row.size(), ""));
                row.add(field);
            }
            rows.add(row);
        }
        return Optional.of(rows);
    }

    private static String withoutTabs(String line) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            text.append(c == '\t' ? " ".repeat(TAB_WIDTH - text.length() % TAB_WIDTH) : String.valueOf(c));
        }
        return text.toString();
    }
}
