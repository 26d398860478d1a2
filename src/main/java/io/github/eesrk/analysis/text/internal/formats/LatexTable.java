package io.github.eesrk.analysis.text.internal.formats;

import static io.github.eesrk.internal.Checks.badLine;

import io.github.eesrk.analysis.text.internal.cells.Cell;
import io.github.eesrk.analysis.text.internal.cells.Expressions;
import io.github.eesrk.analysis.text.internal.cells.Row;
import io.github.eesrk.analysis.text.internal.cells.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a LaTeX array into cells. What stands around the array, up to a whole document, is ignored. */
public final class LatexTable {

    private static final Pattern COMMENT = Pattern.compile("(?<!\\\\)%.*+|(?<=\\\\\\\\)%.*+");
    private static final Pattern BEGIN = Pattern.compile("\\\\begin\\s*+\\{(array|tabular|[pbBvV]?matrix)}");
    private static final Pattern COLUMNS_START = Pattern.compile("\\s*+(?:\\[[tcb]]\\s*+)?\\{");
    private static final Pattern BAR_AFTER_FIRST_COLUMN = Pattern.compile("[^lcr*]*+[lcr]\\s*+\\|[^|]*+\\|?");
    private static final Pattern SEPARATOR =
            Pattern.compile("&|(?:\\\\\\\\\\*?|\\\\cr\\b|\\\\tabularnewline\\b)(?:\\s*+\\[[-+\\d. ]++[a-z]{2}])?");
    private static final Pattern RULE =
            Pattern.compile("\\\\(?:hline|hdashline|toprule|midrule|bottomrule|(?:cline|cmidrule)\\{[-\\d]++})");
    private static final Pattern SPACING =
            Pattern.compile("\\\\(?:rule\\s*+(?:\\[[^]]{0,20}])?\\{[^}]{0,20}}|[hv]?phantom|[hv]space\\*?)\\{[^{}]*+}"
                    + "|\\\\noalign\\{[^{}]*+}");

    private LatexTable() {}

    public static boolean recognises(String text) {
        return BEGIN.matcher(text).find() || (text.contains("&") && text.contains("\\\\"));
    }

    public static Table read(String source) {
        String text = COMMENT.matcher(source).replaceAll("");
        List<MatchResult> arrays = BEGIN.matcher(text).results().limit(2).toList();
        if (arrays.isEmpty()) {
            return new Table(rows(text, 1), false, true);
        }
        MatchResult begin = arrays.get(0);
        int line = lineAt(text, begin.start());
        if (arrays.size() > 1) {
            throw badLine(
                    lineAt(text, arrays.get(1).start()),
                    "a second array begins here, after the one on line " + line + "; keep only the tableau");
        }
        int end = text.indexOf("\\end{" + begin.group(1) + "}", begin.end());
        if (end < 0) {
            throw badLine(line, "\\begin{" + begin.group(1) + "} has no \\end{" + begin.group(1) + "}");
        }
        int start = begin.end();
        boolean bar = false;
        Matcher columns = COLUMNS_START.matcher(text).region(start, end);
        if (!begin.group(1).endsWith("matrix") && columns.lookingAt()) {
            start = afterGroup(text, columns.end(), end, line);
            bar = BAR_AFTER_FIRST_COLUMN
                    .matcher(text.substring(columns.end(), start - 1))
                    .matches();
        }
        return new Table(rows(text.substring(start, end), lineAt(text, start)), bar, true);
    }

    private static int afterGroup(String text, int inside, int end, int line) {
        int depth = 1;
        for (int i = inside; i < end; i++) {
            depth += text.charAt(i) == '{' ? 1 : text.charAt(i) == '}' ? -1 : 0;
            if (depth == 0) {
                return i + 1;
            }
        }
        throw badLine(line, "the list of columns has no closing brace");
    }

    private static List<Row> rows(String body, int firstLine) {
        List<Row> rows = new ArrayList<>();
        List<Cell> cells = new ArrayList<>();
        boolean underRule = false;
        int line = firstLine;
        int start = 0;
        Matcher separator = SEPARATOR.matcher(body + " \\\\");
        while (start <= body.length() && separator.find()) {
            String raw = body.substring(start, Math.min(separator.start(), body.length()));
            underRule |= cells.isEmpty() && RULE.matcher(raw).find();
            String bare = SPACING.matcher(RULE.matcher(raw).replaceAll("")).replaceAll("");
            int indent = bare.length() - bare.stripLeading().length();
            cells.add(new Cell(line + lineAt(bare, indent) - 1, Expressions.withoutTypesetting(bare)));
            line += lineAt(raw, raw.length())
                    + lineAt(separator.group(), separator.group().length())
                    - 2;
            start = separator.end();
            if (!separator.group().equals("&")) {
                Row row = new Row(cells.get(0).line(), cells, underRule);
                if (row.size() > 0) {
                    rows.add(row);
                    underRule = false;
                }
                cells.clear();
            }
        }
        return rows;
    }

    private static int lineAt(String text, int index) {
        return 1 + (int) text.chars().limit(index).filter(c -> c == '\n').count();
    }
}
