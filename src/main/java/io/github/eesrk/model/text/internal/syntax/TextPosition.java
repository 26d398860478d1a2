package io.github.eesrk.model.text.internal.syntax;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.internal.Wording;
import org.hipparchus.exception.MathIllegalArgumentException;

/** Where a character stands, counted from 1. The line is 0 in a formula that is given outside a file. */
public record TextPosition(int line, int column) {

    /** For what is built in, or stands in no text. */
    public static final TextPosition NOWHERE = new TextPosition(0, 0);

    public String message(String text) {
        return (line == 0 ? "" : "line " + line + ", ") + (column == 0 ? "" : "column " + column + ": ") + text;
    }

    public MathIllegalArgumentException refusal(String cause) {
        return Checks.badArgument(message(cause));
    }

    /** Refuses a part of XPPAUT's language that is no ordinary differential equation. */
    public MathIllegalArgumentException unsupported(String kind, String spelling) {
        return refusal(kind + " (" + Wording.quoted(spelling) + ") are not supported, only plain ODEs");
    }
}
