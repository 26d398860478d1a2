package io.github.eesrk.internal;

/** The wording that the readers' messages share. */
public final class Wording {

    private static final int LONGEST_QUOTE = 60;

    private Wording() {}

    /** Quotes a piece of the input, cut short and made safe to print. */
    public static String quoted(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return '"' + shown.replaceAll("\\p{Cc}", " ") + '"';
    }

    public static String counted(int count, String one, String many) {
        return count + " " + (count == 1 ? one : many);
    }
}
