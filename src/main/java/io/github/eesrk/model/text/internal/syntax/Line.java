package io.github.eesrk.model.text.internal.syntax;

import java.util.ArrayList;
import java.util.List;

/** The text of a statement. Each character keeps its place through the joining of lines and the expansion of arrays. */
final class Line {

    private final StringBuilder text = new StringBuilder();
    private final List<TextPosition> places = new ArrayList<>();
    private TextPosition end;

    Line(TextPosition start) {
        end = start;
    }

    /** A line as typed, with what word processors make of signs and spaces undone. */
    static Line typed(String typed, int number) {
        Line line = new Line(new TextPosition(number, 1));
        int column = 1;
        for (int i = 0; i < typed.length(); i++) {
            char c = typed.charAt(i);
            if (c != '\uFEFF' && c != '\u200B') {
                line.append(plain(c), new TextPosition(number, column++));
            }
        }
        return line;
    }

    private static char plain(char c) {
        return switch (c) {
            case '−', '–', '‐', '‑' -> '-';
            case '’', '′' -> '\'';
            case '“', '”' -> '"';
            case '\032' -> ' '; // The end of a file, to DOS.
            default -> Character.isWhitespace(c) || Character.isSpaceChar(c) ? ' ' : c;
        };
    }

    void append(char c, TextPosition place) {
        text.append(c);
        places.add(place);
        end = place;
    }

    void append(Line other, int from, int to) {
        for (int i = from; i < to; i++) {
            append(other.text.charAt(i), other.places.get(i));
        }
    }

    String text() {
        return text.toString();
    }

    /** The place of a character, or the one after the last. */
    TextPosition place(int index) {
        return index < places.size()
                ? places.get(index)
                : new TextPosition(end.line(), end.column() + Math.min(index, 1));
    }
}
