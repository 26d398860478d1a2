package io.github.eesrk.model.text.internal.syntax;

import static io.github.eesrk.internal.Wording.quoted;

import io.github.eesrk.model.text.internal.syntax.Formula.Name;
import org.hipparchus.exception.MathIllegalArgumentException;

/** Reads the words, numbers and signs of one statement. It always rests on something other than a space. */
final class Cursor {

    private final Line line;
    private final String text;
    private int at;

    Cursor(Line line) {
        this.line = line;
        this.text = line.text();
        moveTo(0);
    }

    static boolean continuesName(char c) {
        return Character.isLetterOrDigit(c) || c == '_' || c == '.';
    }

    TextPosition place() {
        return line.place(at);
    }

    boolean atEnd() {
        return at == text.length();
    }

    boolean followsSpace() {
        return at > 0 && text.charAt(at - 1) == ' ';
    }

    /** A name may start with digits, as 5HT does, unless it starts with a number such as 2e3. */
    boolean atName() {
        int first = afterDigits(at);
        return (Character.isLetter(charAt(first)) || charAt(first) == '_')
                && (first == at || afterExponent(first) == first);
    }

    boolean atNumber() {
        return isDigit(at) || (charAt(at) == '.' && isDigit(at + 1));
    }

    boolean atAnyOf(String characters) {
        return !atEnd() && characters.indexOf(text.charAt(at)) >= 0;
    }

    /** Whether that comes next, in any letter case, and not as the start of a longer name. */
    boolean at(String token) {
        return text.regionMatches(true, at, token, 0, token.length())
                && !(Character.isLetter(token.charAt(0)) && continuesName(charAt(at + token.length())));
    }

    boolean accept(String token) {
        boolean found = at(token);
        if (found) {
            moveTo(at + token.length());
        }
        return found;
    }

    void expect(String token) {
        if (!accept(token)) {
            throw expected(quoted(token));
        }
    }

    /** Takes the bracket that closes the one at the given place. */
    void close(String opening, TextPosition opened, String closing) {
        if (atEnd()) {
            throw opened.refusal("this " + quoted(opening) + " has no " + quoted(closing));
        }
        expect(closing);
    }

    void expectEnd() {
        if (at(")")) {
            throw place().refusal("this \")\" has no \"(\"");
        }
        if (!atEnd()) {
            throw expected("an operator or the end of the line");
        }
    }

    /** Passes the commas and semicolons between the items of a list, and tells whether an item follows. */
    boolean nextItem() {
        while (atAnyOf(",;")) {
            moveTo(at + 1);
        }
        return !atEnd();
    }

    String rest() {
        return text.substring(at);
    }

    /** Takes everything before the first of those characters. */
    String until(String stops) {
        int end = at;
        while (end < text.length() && stops.indexOf(text.charAt(end)) < 0) {
            end++;
        }
        return take(end).strip();
    }

    Name name() {
        if (!atName()) {
            throw expected("a name");
        }
        int end = at;
        while (continuesName(charAt(end))) {
            end++;
        }
        return Name.of(place(), take(end));
    }

    /** A number without a sign. */
    double number() {
        if (!atNumber()) {
            throw expected("a number");
        }
        TextPosition place = place();
        int end = afterDigits(at);
        if (charAt(end) == '.') {
            end = afterDigits(end + 1);
        }
        String digits = take(afterExponent(end));
        double value = Double.parseDouble(digits);
        if (Double.isInfinite(value)) {
            throw place.refusal(quoted(digits) + " is too large for a double");
        }
        return value;
    }

    /** Takes a sign, if there is one, as 1 or -1. */
    int sign() {
        return !accept("+") && accept("-") ? -1 : 1;
    }

    MathIllegalArgumentException expected(String what) {
        return place().refusal("expected " + what + (atEnd() ? ", but the line ends" : ", not " + quoted(rest())));
    }

    private String take(int end) {
        String taken = text.substring(at, end);
        moveTo(end);
        return taken;
    }

    private void moveTo(int index) {
        at = index;
        while (charAt(at) == ' ') {
            at++;
        }
    }

    private int afterExponent(int start) {
        int digits = charAt(start + 1) == '+' || charAt(start + 1) == '-' ? start + 2 : start + 1;
        return (charAt(start) == 'e' || charAt(start) == 'E') && isDigit(digits) ? afterDigits(digits) : start;
    }

    private int afterDigits(int start) {
        int end = start;
        while (isDigit(end)) {
            end++;
        }
        return end;
    }

    private boolean isDigit(int index) {
        return charAt(index) >= '0' && charAt(index) <= '9';
    }

    private char charAt(int index) {
        return index < text.length() ? text.charAt(index) : '\0';
    }
}
