package io.github.eesrk.model.text.internal.syntax;

import static io.github.eesrk.internal.Wording.quoted;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes out x[1..20] and blocks between % signs. As in XPPAUT it works on the text, so x[j+1] becomes a name. */
final class ArrayExpansion {

    private static final Pattern RANGE = Pattern.compile("\\[ *+(-?\\d{1,9}) *+\\.\\. *+(-?\\d{1,9}) *+]");
    private static final Pattern INDEX = Pattern.compile("\\[ *+(?:(\\d{1,9})|[jJ] *+(?:([-+*]) *+(\\d{1,9}))?) *+]");

    private record IndexRange(long first, long last) {}

    private final Lines lines;
    private final Queue<Line> ready = new ArrayDeque<>();
    private int size;

    ArrayExpansion(String text) {
        lines = new Lines(text);
    }

    /** The next statement; null at the end. */
    @Nullable
    Line next() {
        while (ready.isEmpty()) {
            Line line = lines.next();
            if (line == null) {
                return null;
            }
            if (!isPercent(line)) {
                expand(List.of(line), range(line));
            } else if (line.text().replace(" ", "").startsWith("%[")) {
                expand(block(line), range(line));
            }
            // Any other line that starts with % is a comment.
        }
        return ready.remove();
    }

    /** A formula given outside a file, with x[3] as x3. */
    static Line single(String text) {
        return substituted(Line.typed(text, 0), null);
    }

    private static boolean isPercent(Line line) {
        return line.text().stripLeading().startsWith("%");
    }

    private List<Line> block(Line opening) {
        if (range(opening) == null) {
            throw opening.place(0).refusal("a block starts with a range of whole numbers, as in %[1..20]");
        }
        List<Line> block = new ArrayList<>();
        for (Line line = lines.next(); line != null; line = lines.next()) {
            if (range(line) != null) {
                throw line.place(0).refusal("a block cannot hold another range; end it with % first");
            }
            if (isPercent(line)) {
                return block;
            }
            block.add(line);
        }
        throw opening.place(0).refusal("this block has no % to end it");
    }

    private static @Nullable IndexRange range(Line line) {
        IndexRange range = null;
        for (Matcher found = RANGE.matcher(line.text()); found.find(); ) {
            IndexRange next = new IndexRange(Long.parseLong(found.group(1)), Long.parseLong(found.group(2)));
            TextPosition place = line.place(found.start());
            if (range != null && (range.first != next.first || range.last != next.last)) {
                throw place.refusal("a line may hold only one range");
            }
            if (Math.abs(next.last - next.first) >= TextLimits.ARRAY_LENGTH) {
                throw place.refusal("an array may have at most " + TextLimits.ARRAY_LENGTH + " members");
            }
            range = next;
        }
        return range;
    }

    private void expand(List<Line> statements, @Nullable IndexRange range) {
        long count = range == null ? 1 : Math.abs(range.last - range.first) + 1;
        for (long k = 0; k < count && !statements.isEmpty(); k++) {
            Long j = range == null ? null : range.first + k * Long.signum(range.last - range.first);
            for (Line statement : statements) {
                Line written = substituted(statement, j);
                size += Math.max(written.text().length(), statement.text().length());
                if (size > TextLimits.EXPANDED_SIZE) {
                    throw statement
                            .place(0)
                            .refusal("written out, the arrays take more than " + TextLimits.EXPANDED_SIZE
                                    + " characters");
                }
                ready.add(written);
            }
        }
    }

    private static Line substituted(Line line, @Nullable Long j) {
        String text = line.text();
        Line result = new Line(line.place(0));
        int done = 0;
        for (int open = text.indexOf('['); open >= 0; open = text.indexOf('[', done)) {
            TextPosition place = line.place(open);
            int close = text.indexOf(']', open);
            if (close < 0) {
                throw place.refusal("this \"[\" has no \"]\"");
            }
            if (text.regionMatches(true, open - 3, "int", 0, 3) && text.startsWith("{", close + 1)) {
                throw place.unsupported("integral equations", "int");
            }
            long index = index(text.substring(open, close + 1), j, place);
            if (index < 0 && open > 0 && Cursor.continuesName(text.charAt(open - 1))) {
                throw place.refusal("this index comes to " + index + ", and no name has a negative one");
            }
            result.append(line, done, open);
            String digits = Long.toString(index);
            for (int i = 0; i < digits.length(); i++) {
                result.append(digits.charAt(i), place);
            }
            done = close + 1;
        }
        result.append(line, done, text.length());
        return result;
    }

    private static long index(String brackets, @Nullable Long j, TextPosition place) {
        if (j != null && RANGE.matcher(brackets).matches()) {
            return j;
        }
        Matcher index = INDEX.matcher(brackets);
        if (!index.matches()) {
            throw place.refusal(quoted(brackets) + " is no index; write one like [3], [j], [j+1], [j-1] or [j*2]");
        }
        if (index.group(1) != null) {
            return Long.parseLong(index.group(1));
        }
        if (j == null) {
            throw place.refusal("j has no value here, since the line has no range such as [1..20]");
        }
        if (index.group(2) == null) {
            return j;
        }
        long operand = Long.parseLong(index.group(3));
        return switch (index.group(2)) {
            case "+" -> j + operand;
            case "-" -> j - operand;
            default -> j * operand;
        };
    }
}
