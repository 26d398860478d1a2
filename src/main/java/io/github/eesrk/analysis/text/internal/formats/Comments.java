package io.github.eesrk.analysis.text.internal.formats;

import java.util.List;
import java.util.regex.Pattern;

/** Removes comments, and keeps every line on its line number. */
public final class Comments {

    /** #DIV/0!, #N/A, ##### and their translations, which must not pass for comments and leave a zero behind. */
    private static final String SHEET_ERROR = "#(?:##++|[A-Z¡¿][A-Z/0]++[!?]?)\"?";

    private static final Pattern WHOLE_LINE =
            Pattern.compile("(?m)^[ \\t]*+(?!\"?" + SHEET_ERROR + "[,;\t|])(?:\"?[#%!]|//).*+");
    private static final Pattern TRAILING =
            Pattern.compile("(?m)(?<=[ \\t;\\]}])(?:(?!" + SHEET_ERROR + "(?:[,;\t|]|$))#|//).*+");
    private static final Pattern IN_CODE = Pattern.compile(
            "/\\*(?s:.*?)(?:\\*/|\\z)|\"\"\"(?s:.*?)(?:\"\"\"|\\z)|(?:(?<![\\d\\\\])%|(?<![\\w/?])!|(?<=,)(?://|# )).*+");

    /** Julia's 1 // 2, which is no comment, unless words follow as in "1 // 2nd stage". */
    private static final Pattern RATIONAL = Pattern.compile(
            "((?<![\\w.])\\d++|\\))[ ]*+//(?=[ ]*+(?:-?\\d++(?![\\w.]| (?!big|sqrt)[a-z]{2})|\\(|[bB]ig|\\n\\s*+(?:[bB]ig|\\d)))[ ]*+");

    private static final Pattern MARK = Pattern.compile("(?m)^([ \\t]*+)(?:[#%!]++|//++|/\\*++|\\*/?)");
    private static final Pattern DIGIT = Pattern.compile("\\d");

    private Comments() {}

    /** Those that start with # or //, and lines that start with % or !. */
    static String removed(String text) {
        String fractions = RATIONAL.matcher(text).replaceAll("$1/");
        return TRAILING.matcher(WHOLE_LINE.matcher(fractions).replaceAll("")).replaceAll("");
    }

    /** Also those of C, Python, MATLAB and Fortran. */
    public static String removedFromCode(String text) {
        return IN_CODE.matcher(removed(text))
                .replaceAll(comment -> comment.group().replaceAll("[^\\n]++", ""));
    }

    /** A tableau that was copied from a comment, with no number outside it, loses the marks. */
    public static String openedIfAll(String text, List<String> notes) {
        if (!DIGIT.matcher(text).find() || DIGIT.matcher(removedFromCode(text)).find()) {
            return text;
        }
        notes.add("all numbers stand in comments, so the comments were read");
        return MARK.matcher(text).replaceAll("$1 ");
    }
}
