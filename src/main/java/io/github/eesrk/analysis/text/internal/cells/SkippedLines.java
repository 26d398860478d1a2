package io.github.eesrk.analysis.text.internal.cells;

import static io.github.eesrk.internal.Checks.badLine;
import static io.github.eesrk.internal.Wording.quoted;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Tells a title or a sentence, which a reading may skip, from a line whose numbers may be part of the tableau. */
public final class SkippedLines {

    /** Numbers that name something: Table 5.2, the 3/8 rule, a year, s = 4, EES(2,5;1/10), a[3,1]. */
    private static final Pattern NAMING = Pattern.compile(
            "(?i)\\b(?:table|tableau|tab|section|eq|equation|fig|figure|version|page|vol|chapter|doi|arxiv)\\b"
                    + "[.: (]*+\\d\\S*+|\\b3/8(?=[ -]rule)|\\(\\d\\d?,\\d\\d?\\)"
                    + "|(?<![\\d./])(?:19|20)\\d\\d(?![./]?\\d)|\\b[m-z] ?= ?\\d++(?![./]\\d)"
                    + "|(?<=[\\p{L}\\d_])(?:[(\\[{][^.()\\[\\]{}]{0,40}+[)\\]}]){1,3}");

    private static final Pattern GAP = Pattern.compile("[\\s=|&;$\"]++|,(?!\\d)|(?<!\\d),");
    private static final Pattern WORD = Pattern.compile("\\p{L}{2,}+(?!\\d)");
    private static final Pattern LONE_LETTER = Pattern.compile("(?<![\\p{L}\\d])\\p{L}(?![\\p{L}\\w#])");
    private static final Pattern BROKEN = Pattern.compile("[.,/]\\d");
    private static final Pattern DATE = Pattern.compile("\\D*+\\d++([./])\\d++\\1\\d++\\D*+");

    /** Prose has a word for each whole number, and this many for each decimal or fraction. */
    private static final int WORDS_FOR_A_DECIMAL = 4;

    private SkippedLines() {}

    public static boolean holdsNumbers(String line) {
        return !numbers(line).isEmpty();
    }

    /** Notes a line that mentions numbers, and refuses one that consists of them. */
    public static void check(int number, String line, List<String> notes) {
        String rest = NAMING.matcher(line).replaceAll("#");
        double words = (double) WORD.matcher(rest).results().count()
                + 0.4 * (double) LONE_LETTER.matcher(rest).results().count();
        int needed = numbers(line).stream()
                .mapToInt(text ->
                        BROKEN.matcher(text).find() && !DATE.matcher(text).matches() ? WORDS_FOR_A_DECIMAL : 1)
                .sum();
        if (needed > words) {
            throw badLine(
                    number,
                    quoted(line.strip())
                            + " holds numbers, but has no place in the tableau; if it is a remark, start it"
                            + " with #");
        }
        if (Arrays.stream(GAP.split(line)).anyMatch(piece -> new Cell(number, piece).looksNumeric())) {
            notes.add(note(number));
        }
    }

    public static String note(int number) {
        return "line " + number + " was skipped as text";
    }

    private static List<String> numbers(String line) {
        return Arrays.stream(GAP.split(NAMING.matcher(line).replaceAll("# ").replace("(", " ")))
                .filter(piece -> new Cell(0, piece).looksNumeric())
                .toList();
    }
}
