package io.github.eesrk.analysis.text.internal.formats;

import static io.github.eesrk.internal.Checks.badLine;
import static io.github.eesrk.internal.Wording.quoted;

import io.github.eesrk.analysis.text.internal.cells.Characters;
import io.github.eesrk.analysis.text.internal.cells.Expressions;
import io.github.eesrk.analysis.text.internal.cells.Value;
import io.github.eesrk.analysis.text.internal.cells.Value.Array;
import io.github.eesrk.analysis.text.internal.cells.Value.Form;
import io.github.eesrk.analysis.text.internal.cells.Value.Members;
import io.github.eesrk.analysis.text.internal.cells.Value.Scalar;
import io.github.eesrk.internal.Wording;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * JSON as it is typed by hand: comments, trailing commas, single or no quotes. Written here because the library may
 * depend on Hipparchus alone, and because numbers must keep their digits and their lines.
 */
public final class Json {

    private static final Pattern GAP = Pattern.compile("\\s++|(?://|#).*+|/\\*(?s:.*?)\\*/");
    private static final Pattern BARE = Pattern.compile("[^,:\\[\\]{}\"'\\n#]++");
    private static final Pattern UNICODE_ESCAPE = Pattern.compile("u[0-9a-fA-F]{4}");

    private final String text;
    private int position;
    private int line = 1;

    private Json(String text) {
        this.text = text;
    }

    /** Whether the text starts with an object, or with an array of arrays. */
    public static boolean recognises(String text) {
        Json json = new Json(text);
        if (json.accept('[')) {
            return json.accept('[');
        }
        // LaTeX may start with a brace too.
        return json.accept('{') && !json.accept('\\');
    }

    public static Value parse(String text) {
        Json json = new Json(text);
        Value value = json.value(1);
        json.accept(';');
        json.skipGaps();
        if (json.position < text.length()) {
            throw badLine(json.line, "expected the end of the JSON but found " + json.upcoming());
        }
        return value;
    }

    private Value value(int depth) {
        skipGaps();
        int start = line;
        if (depth > Expressions.MAX_NESTING) {
            throw badLine(line, "the JSON is nested more than " + Expressions.MAX_NESTING + " deep");
        }
        if (accept('[')) {
            List<Value> items = new ArrayList<>();
            while (!accept(']')) {
                items.add(value(depth + 1));
                endItem(']');
            }
            return new Array(start, items, Form.LIST);
        }
        if (accept('{')) {
            Map<String, Value> members = new LinkedHashMap<>();
            while (!accept('}')) {
                Scalar name = scalar();
                if (!accept(':')) {
                    throw badLine(line, "expected \":\" after " + quoted(name.text()) + " but found " + upcoming());
                }
                if (members.put(name.text(), value(depth + 1)) != null) {
                    throw badLine(name.line(), quoted(name.text()) + " is given twice");
                }
                endItem('}');
            }
            return new Members(start, members);
        }
        return scalar();
    }

    private void endItem(char closer) {
        if (!accept(',') && !isAt(closer)) {
            throw badLine(line, "expected \",\" or \"" + closer + "\" but found " + upcoming());
        }
    }

    private Scalar scalar() {
        skipGaps();
        if (isAt('"') || isAt('\'')) {
            return new Scalar(line, Characters.plain(string(text.charAt(position++))));
        }
        Matcher bare = at(BARE);
        if (!bare.lookingAt()) {
            throw badLine(line, "expected a value but found " + upcoming());
        }
        String token = bare.group().split("\\s//|/\\*", 2)[0];
        position += token.length();
        return new Scalar(line, token.strip());
    }

    private String string(char quote) {
        StringBuilder value = new StringBuilder();
        while (position < text.length() && !isAt('\n')) {
            char c = text.charAt(position++);
            if (c == quote) {
                return value.toString();
            }
            if (c == '\\' && at(UNICODE_ESCAPE).lookingAt()) {
                c = (char) Integer.parseInt(text, position + 1, position + 5, 16);
                position += 5;
            } else if (c == '\\' && (isAt(quote) || isAt('\\') || isAt('/'))) {
                c = text.charAt(position++);
            }
            value.append(c);
        }
        throw badLine(line, "a string has no closing quote");
    }

    private boolean accept(char c) {
        skipGaps();
        boolean found = isAt(c);
        position += found ? 1 : 0;
        return found;
    }

    private boolean isAt(char c) {
        return position < text.length() && text.charAt(position) == c;
    }

    private void skipGaps() {
        for (Matcher gap = at(GAP); gap.lookingAt(); gap = at(GAP)) {
            line += (int) gap.group().chars().filter(c -> c == '\n').count();
            position = gap.end();
        }
        if (text.startsWith("/*", position)) {
            throw badLine(line, "a comment has no closing */");
        }
    }

    private Matcher at(Pattern pattern) {
        return pattern.matcher(text).region(position, text.length());
    }

    private String upcoming() {
        return text.substring(position).lines().findFirst().map(Wording::quoted).orElse("the end of the file");
    }
}
