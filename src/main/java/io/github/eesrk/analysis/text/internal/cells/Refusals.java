package io.github.eesrk.analysis.text.internal.cells;

import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathIllegalArgumentException;

/** The wording that all of the reader's messages share. */
public final class Refusals {

    private static final int LONGEST_QUOTE = 60;

    private Refusals() {}

    public static MathIllegalArgumentException refusal(String cause) {
        return new MathIllegalArgumentException(LocalizedCoreFormats.SIMPLE_MESSAGE, cause);
    }

    public static MathIllegalArgumentException refusal(int line, String cause) {
        return refusal("line " + line + ": " + cause);
    }

    /** Quotes a piece of the input, cut short and made safe to print. */
    public static String quoted(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return '"' + shown.replaceAll("\\p{Cc}", " ") + '"';
    }

    public static String counted(int count, String one, String many) {
        return count + " " + (count == 1 ? one : many);
    }
}
