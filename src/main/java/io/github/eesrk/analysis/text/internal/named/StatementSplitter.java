package io.github.eesrk.analysis.text.internal.named;

import static io.github.eesrk.internal.Wording.quoted;

import io.github.eesrk.analysis.text.internal.cells.Cell;
import io.github.eesrk.analysis.text.internal.cells.Value;
import io.github.eesrk.analysis.text.internal.cells.Value.Array;
import io.github.eesrk.analysis.text.internal.cells.Value.Scalar;
import io.github.eesrk.analysis.text.internal.cells.Value.Unread;
import io.github.eesrk.analysis.text.internal.formats.Fields;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Cuts a text into its assignments, {@code name = value} or {@code name: value}, and the rest. */
final class StatementSplitter {

    static final String NAME =
            "(?<![\\p{L}\\p{M}_\\\\])\\\\?((?:[\\p{L}][\\p{L}\\p{M}\\d]*+|_(?=\\p{L}))(?:_(?!\\{)|[\\p{L}\\p{M}\\d])*+";
    static final String INDEX = "((?:\\[[^\\[\\]=\\n]{0,30}+]){1,2}+|\\([^()=\\n]{1,30}+\\)|_\\{[^{}=\\n]{1,30}+})?";

    private static final String TYPE =
            "(?:::?[ ]*+(?:ClassVar|Final|[lL]ist|[tT]uple|np\\.|Array|Vec|Matrix|float|f64|&?\\[++f\\d)[^=\\n]{0,60}+)?";
    private static final Pattern HEAD = Pattern.compile("(?<!\\d)" + NAME + "(?:\\^?\\{?\\*}?|['^](?=[\\[(]))?)"
            + "(?:\\^\\{?(?:T|\\\\top)}?)?" + INDEX + TYPE + "[ \\t]*+(\\.?[-+*/]?=(?!=)|:=|<-|<<|(?<!:):(?![:/]))");

    private static final Pattern DECLARATION =
            Pattern.compile("(?i).*\\b(?:double|float|\\w*real\\w*|\\w+_t|const|constexpr|parameter)\\b[ :]*+");

    /** What Julia prints above an array. */
    private static final Pattern DESCRIPTION = Pattern.compile("[ ]*+\\d++(?:[*x]\\d++|-element) .*:[ ]*+");

    private static final Pattern RULE = Pattern.compile("\\s*+[-_=+]{2}[-_=+\\s]*+");
    private static final Pattern IDENTIFIER = Pattern.compile("(?<![\\d.])" + NAME + ")");
    private static final Pattern END = Pattern.compile("(?<![\\s,;.])(?:[\\s,;.]|\\band\\b)++$");

    private static final Pattern SEVERAL =
            Pattern.compile("[-+]?[\\d.][-+\\d.eE/]*+(?:,?\\s++[-+]?[\\d.][-+\\d.eE/]*+)++");
    private static final Pattern REMARK = Pattern.compile("(?i)name|title|description|source|reference|comment");
    private static final int LONGEST_DECLARATION = 40;

    private record Found(Value value, int end) {}

    private final String text;
    private final Set<String> names;
    private final List<Assignment> assignments = new ArrayList<>();
    private final StringBuilder rest = new StringBuilder();
    private int position;
    private int line = 1;

    StatementSplitter(String source) {
        text = Code.plain(source);
        List<MatchResult> heads = HEAD.matcher(text).results().toList();
        names = heads.stream().map(head -> head.group(1)).collect(Collectors.toSet());
        for (int i = 0; i < heads.size(); i++) {
            read(heads.get(i), i + 1 < heads.size() ? heads.get(i + 1).start() : text.length());
        }
        advance(text.length(), true);
    }

    List<Assignment> assignments() {
        return assignments;
    }

    /** The lines of the text without their assignments. */
    List<String> rest() {
        return rest.toString().lines().toList();
    }

    /** Such as "2,1" for [2][1], (2, 1) or _{2,1}. */
    static String indexOf(MatchResult reference) {
        String index = reference.group(2);
        return index == null ? "" : index.replace("][", ",").replaceAll("^_?.|.$|\\s", "");
    }

    private void read(MatchResult head, int limit) {
        String before = text.substring(Math.max(position, head.start() - LONGEST_DECLARATION), head.start());
        advance(head.start(), true);
        String name = head.group(1).replaceAll("\\^?\\{?\\*}?", "*");
        // In a declaration, the brackets hold the size.
        boolean declared = DECLARATION
                .matcher(before.substring(before.lastIndexOf('\n') + 1))
                .matches();
        String index = declared ? "" : indexOf(head);
        Found found = value(name, index.isEmpty(), head.end(), limit);
        Value value = found.value();
        String operator = head.group(3);
        if (value instanceof Scalar && REMARK.matcher(name).matches()) {
            advance(found.end(), false);
            return;
        }
        if (value instanceof Scalar scalar
                && (scalar.text().isEmpty() || (operator.equals(":") && !isNumbers(scalar.text())))) {
            return; // A title with a colon.
        }
        if (operator.matches("\\.?[-+*/]=")) {
            value = new Unread(line, "is changed by " + quoted(operator) + "; write out its final entries");
        }
        assignments.add(
                new Assignment(name, value instanceof Array && index.matches("[a-zA-Z_,]*+|:") ? "" : index, value));
        advance(found.end(), false);
    }

    private Found value(String name, boolean whole, int from, int limit) {
        int lineEnd = lineEnd(from, limit);
        int first = DESCRIPTION.matcher(text).region(from, lineEnd).matches() ? lineEnd : from;
        while (first < limit && Character.isWhitespace(text.charAt(first))) {
            first++;
        }
        int end = valueEnd(first, limit);
        if (end < 0) {
            return new Found(
                    new Unread(line, "has a bracket that is not closed, or named arguments; write out its entries"),
                    lineEnd);
        }
        int start = line + Code.lineEnds(text, position, first);
        String written = END.matcher(text.substring(first, end)).replaceFirst("");
        Value value = Lists.parse(written, start);
        boolean below = first > lineEnd;
        if (value instanceof Array
                || !whole
                || !(below || (value instanceof Scalar && mayStartAVector(name, written)))) {
            return new Found(value, end);
        }
        int blockEnd = blockEnd(first, limit);
        if (blockEnd == first) {
            return new Found(below ? new Scalar(line, "") : value, end);
        }
        String block = text.substring(below ? text.lastIndexOf('\n', first) + 1 : first, blockEnd);
        return new Found(Lists.block(block, start), blockEnd);
    }

    private static boolean mayStartAVector(String name, String firstLine) {
        return name.matches(".*\\d")
                ? name.matches("b\\d") && Fields.spaced(firstLine).size() > 1
                : name.matches("(?i)[ac]")
                        || Cell.namesWeights(name)
                        || SEVERAL.matcher(firstLine).matches();
    }

    /** Where a value ends, or -1 if its brackets are still open at the next assignment. */
    private int valueEnd(int from, int limit) {
        int depth = 0;
        for (int i = from; i < limit; i++) {
            char c = text.charAt(i);
            depth += Code.nesting(c);
            if (depth < 0 || (depth == 0 && (";$|&".indexOf(c) >= 0 || (c == '\n' && Code.endsEntry(text, i))))) {
                return i;
            }
        }
        return depth > 0 ? -1 : limit;
    }

    /** The end of the lines that hold nothing but numbers. */
    private int blockEnd(int from, int limit) {
        int end = from;
        for (int start = from; start < limit; start = lineEnd(start, limit) + 1) {
            String row = text.substring(start, lineEnd(start, limit));
            if (!row.isBlank() && (!isNumbers(row) || RULE.matcher(row).matches())) {
                break;
            }
            end = row.isBlank() ? end : start + row.length();
        }
        return end;
    }

    private boolean isNumbers(String row) {
        return !row.matches("(?s).*[|&$].*")
                && row.chars().map(c -> Code.nesting((char) c)).sum() == 0
                && IDENTIFIER
                        .matcher(row)
                        .results()
                        .allMatch(word -> names.contains(word.group(1)) || !new Cell(0, word.group()).isWord());
    }

    private int lineEnd(int from, int limit) {
        int end = from;
        while (end < limit && text.charAt(end) != '\n') {
            end++;
        }
        return end;
    }

    private void advance(int to, boolean kept) {
        int ends = Code.lineEnds(text, position, to);
        rest.append(kept ? text.substring(position, to).replace(Code.CONTINUED, '\n') : " " + "\n".repeat(ends));
        line += ends;
        position = to;
    }
}
