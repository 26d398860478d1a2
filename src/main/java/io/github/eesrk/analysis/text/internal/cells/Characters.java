package io.github.eesrk.analysis.text.internal.cells;

import static io.github.eesrk.analysis.text.internal.cells.Refusals.refusal;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.regex.Pattern;

/** Turns bytes into text, and the many spellings of a character into the one that the rest of the reader knows. */
public final class Characters {

    private static final Pattern SUPERSCRIPTS = Pattern.compile("[⁺⁻]?[⁰¹²³⁴-⁹]++");
    private static final Pattern VULGAR_FRACTION = Pattern.compile("[¼-¾⅐-⅞]");

    private Characters() {}

    /**
     * Bytes that are not UTF-8 become U+FFFD rather than a guess at a code page: harmless in a title, and refused in a
     * number.
     */
    public static String decode(byte[] bytes) {
        String start = new String(bytes, 0, Math.min(4, bytes.length), ISO_8859_1);
        if (start.equals("PK\3\4") || start.equals("\320\317\21\340")) {
            throw refusal("this is a workbook or an archive, not text; save the sheet as CSV");
        }
        String text = new String(bytes, charset(start));
        if (text.indexOf(0) >= 0 || start.equals("%PDF")) {
            throw refusal("this is not a text file in UTF-8, UTF-16 or UTF-32");
        }
        return text;
    }

    /** Goes by the byte-order mark or, without one, by the zero half of a first character in UTF-16. */
    private static Charset charset(String start) {
        if (start.equals("\377\376\0\0") || start.equals("\0\0\376\377")) {
            return Charset.forName("UTF-32");
        }
        if (start.startsWith("\377\376") || start.startsWith("\376\377")) {
            return UTF_16;
        }
        return switch (start.indexOf(0)) {
            case 0 -> UTF_16BE;
            case 1 -> UTF_16LE;
            default -> UTF_8;
        };
    }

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
