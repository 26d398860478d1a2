package io.github.eesrk.analysis.text.internal.cells;

import java.text.Normalizer;
import java.util.regex.Pattern;

/** Turns the many spellings of a character into the one that the rest of the reader knows. */
public final class Characters {

    private static final Pattern SUPERSCRIPTS = Pattern.compile("[⁺⁻]?[⁰¹²³⁴-⁹]++");
    private static final Pattern VULGAR_FRACTION = Pattern.compile("[¼-¾⅐-⅞]");

    private Characters() {}

    /** Keeps every line on its line number. */
    public static String plain(String text) {
        // Unicode's own folding would join these to their neighbours, making 10² into 102 and 1½ into 11/2.
        String marked = SUPERSCRIPTS.matcher(text).replaceAll("^($0)");
        marked = VULGAR_FRACTION
                .matcher(marked)
                .replaceAll(match -> "\\\\frac{" + folded(match.group()).replace("\u2044", "}{") + "}");
        return folded(marked)
                .replaceAll("\\p{Cf}|\\x1A", "")
                .replaceAll("\\R", "\n")
                .replaceAll("[\u2212\u2010-\u2015─━═]", "-")
                .replaceAll("[│┃║¦\u2223]", "|")
                .replaceAll("[\u250C-\u254B\u2552-\u256C]", "+")
                .replaceAll("[\u2044\u2215÷]", "/")
                .replaceAll("[×·\u22C5\u2217]|(?<!\\\\)\\\\(?:cdot|times)(?![a-z])", "*")
                .replaceAll("[“”]", "\"");
    }

    private static String folded(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKC);
    }
}
