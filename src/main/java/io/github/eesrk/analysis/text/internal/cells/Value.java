package io.github.eesrk.analysis.text.internal.cells;

import java.util.List;
import java.util.Map;

/** What a name stands for, in JSON, in program code or in a listing. */
public sealed interface Value {

    int line();

    /** How an array was written, which says what its gaps mean. */
    enum Form {
        /** In brackets. */
        LIST,
        /** As lines of numbers below or beside its name. */
        BARE,
        /** Entry by entry, so that any entry may be missing. */
        INDEXED
    }

    /** One entry; a blank one is a zero that was left out. */
    record Scalar(int line, String text) implements Value {}

    /** A list of entries, or of rows. */
    record Array(int line, List<Value> items, Form form) implements Value {

        public static Array of(Row row, Form form) {
            List<Value> items = row.cells().stream()
                    .<Value>map(cell -> new Scalar(cell.line(), cell.text()))
                    .toList();
            return new Array(row.line(), items, form);
        }

        public boolean isMatrix() {
            return !items.isEmpty() && items.get(0) instanceof Array;
        }
    }

    /** Values by their names. */
    record Members(int line, Map<String, Value> byName) implements Value {}

    /** A value that cannot be read, which matters only if the tableau needs it. */
    record Unread(int line, String cause) implements Value {}
}
