package io.github.eesrk.model.text.internal.syntax;

import java.util.Iterator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Cuts a text into statements: comments go, and continued lines are joined. What follows "done" is never read. */
final class Lines {

    private static final Pattern INCLUDE = Pattern.compile("#include +[^ ]+");

    private final Iterator<String> typed;
    private int number;

    Lines(String text) {
        typed = text.lines().iterator();
    }

    /** The next statement, which is not blank; null at the end. */
    @Nullable
    Line next() {
        while (typed.hasNext()) {
            Line line = Line.typed(typed.next(), ++number);
            String text = line.text().strip();
            if (INCLUDE.matcher(text).matches()) {
                throw line.place(0).unsupported("included files", text);
            }
            if (text.startsWith("#") || text.startsWith("\"")) {
                // As in XPPAUT, so that one # comments out the whole of a continued statement.
                while (text.endsWith("\\") && typed.hasNext()) {
                    text = Line.typed(typed.next(), ++number).text().strip();
                }
            } else {
                Line statement = joined(line);
                if (!statement.text().isBlank()) {
                    return statement;
                }
            }
        }
        return null;
    }

    private Line joined(Line first) {
        Line statement = new Line(first.place(0));
        for (Line line = first; ; line = Line.typed(typed.next(), ++number)) {
            String text = line.text();
            int comment = text.indexOf('#');
            String code = (comment < 0 ? text : text.substring(0, comment)).stripTrailing();
            checkCharacters(code, line);
            boolean continued = code.endsWith("\\");
            statement.append(line, 0, code.length() - (continued ? 1 : 0));
            if (!continued || !typed.hasNext()) {
                return statement;
            }
        }
    }

    private static void checkCharacters(String code, Line line) {
        if (code.stripLeading().startsWith("%")) {
            return; // A comment, or the end of a block.
        }
        for (int i = 0; i < code.length(); i++) {
            char c = code.charAt(i);
            if (c == '\uFFFD') {
                throw line.place(i).refusal("this character is not UTF-8; type it again, or save the file as UTF-8");
            }
            if (Character.isISOControl(c)) {
                throw line.place(i).refusal("this is a control character, such as a terminal's colour codes hold");
            }
        }
    }
}
