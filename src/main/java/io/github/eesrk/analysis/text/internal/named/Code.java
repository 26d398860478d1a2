package io.github.eesrk.analysis.text.internal.named;

import io.github.eesrk.analysis.text.internal.formats.Comments;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Strips what each language adds to its numbers and lists, and keeps every line on its line number. */
final class Code {

    /** Stands for the end of a line that goes on: white space to a value, and a new line to the count. */
    static final char CONTINUED = '\u000B';

    private static final Pattern LATEX_MATRIX =
            Pattern.compile("\\\\begin\\{[pbB]?matrix}((?:[^\\\\]++|\\\\(?!begin|end))*+)\\\\end\\{[pbB]?matrix}");

    private record Rule(Pattern pattern, String replacement) {
        Rule(String regex, String replacement) {
            this(Pattern.compile(regex), replacement);
        }
    }

    private static final List<Rule> RULES = List.of(
            new Rule("\\\\(?:math(?:bf|rm|it)|boldsymbol|bm|vec)\\{(\\w)}", "$1"),
            new Rule("\\\\(?:wide)?(hat|tilde|bar) ?(?:\\{(\\w)}|(\\w))", "$2$3$1"),
            new Rule("\\\\(?:left|right|[,;! ])(?<!\\\\\\\\.)(?![a-z]{2})", ""),
            new Rule("&[ ]*+=(?:[ ]*+&)?", "="),
            new Rule("\\\\\\\\(?:\\[\\w{1,6}])?|\\\\(?:q?quad|[\\[\\]()]|(?=end\\b|text\\b))", "\\$"),
            new Rule("(?:(?<![\\d.])\\.\\.\\.|(?<=[,=/*+-])[ ]{0,80}&)[ \\t]*+\\n(?:[ ]*+&)?", "" + CONTINUED),
            new Rule("(?<!\\\\)\\\\\\n[ ]*+", "\\\\" + CONTINUED),
            // A name at a prompt, whose value is printed below.
            new Rule("(?m)^(?:>>>?|julia>) *+(\\w++) *+$", "$1 ="),
            new Rule("\\(/", "["),
            new Rule("/\\)", "]"),
            // Types, as arguments, as conversions and as suffixes.
            new Rule(",?[ ]{0,8}+\\b(?:dtype|device)[ ]*+=[ ]*+[\\w.'\"]++", ""),
            new Rule("\\b(?:convert|parse|map)\\.?\\((\\s*+)\\w++,", "($1"),
            new Rule(
                    "\\b(?:\\w++\\.)?(?:Fraction|Rational|frac)\\([ ]*+(-?\\d++)[ ]*+,[ ]*+(\\d++)[ ]*+\\)", "($1/$2)"),
            new Rule(
                    "\\b(?:\\w++\\.)?(?:T2?|S|[bB]ig(?:Int|Float)?|[fF]loat(?:32|64)?|double|(?:SUN_)?RCONST|mpf|Decimal)"
                            + "(?=[(\"])",
                    ""),
            new Rule("(?<=[\\d.])(?:_?f(?:32|64)|_[a-z]{1,2}p|_real\\d++|[fFlL])\\b", ""),
            new Rule("\"([^\"\\n]*+)\"|(?<![\\w\\])}])'([^'\\n]*+)'", "$1$2"));

    private Code() {}

    static String plain(String text) {
        String code = LATEX_MATRIX.matcher(Comments.removedFromCode(text)).replaceAll(Code::asList);
        for (Rule rule : RULES) {
            code = rule.pattern().matcher(code).replaceAll(rule.replacement());
        }
        return code;
    }

    static int lineEnds(String text, int from, int to) {
        return (int) text.substring(from, to)
                .chars()
                .filter(c -> c == '\n' || c == CONTINUED)
                .count();
    }

    /** 1 for an opening bracket, -1 for a closing one. */
    static int nesting(char c) {
        return "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
    }

    /** Whether the line that ends here ends an entry too, with no operator to carry it on. */
    static boolean endsEntry(String text, int lineEnd) {
        int before = lineEnd - 1;
        while (before >= 0 && (text.charAt(before) == ' ' || text.charAt(before) == '\t')) {
            before--;
        }
        int after = lineEnd + 1;
        while (after < text.length() && (text.charAt(after) == ' ' || text.charAt(after) == '\t')) {
            after++;
        }
        return (before < 0 || "+-*/".indexOf(text.charAt(before)) < 0)
                && (after == text.length() || "*/,".indexOf(text.charAt(after)) < 0);
    }

    private static String asList(MatchResult matrix) {
        String rows =
                matrix.group(1).replaceAll("\\\\\\\\(?:\\[\\w{1,6}])?", ",;").replace('&', ',');
        return Matcher.quoteReplacement("[" + rows.replace('\n', CONTINUED) + ",]");
    }
}
