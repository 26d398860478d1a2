package io.github.eesrk.analysis.text.internal.named;

import io.github.eesrk.analysis.text.internal.cells.SkippedLines;
import io.github.eesrk.analysis.text.internal.cells.Value;
import io.github.eesrk.analysis.text.internal.cells.Value.Members;
import io.github.eesrk.analysis.text.internal.cells.Value.Scalar;
import io.github.eesrk.analysis.text.internal.formats.LatexTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The assignments of a text: either they give the tableau, or they define constants for a table among them. */
public final class NamedValues {

    private static final Pattern COEFFICIENT = Pattern.compile("(?i)[abcijk](?:hat|\\*)?[_\\d]*+");
    private static final Pattern NAME_IN_A_CELL =
            Pattern.compile("(?<![\\p{L}\\\\])(?:[abc]|\\\\hat\\{b})_?(?:\\d++|\\{[\\d, ]++}|\\[[\\d, ]++])[ ]*+=");
    private static final Pattern TABLE_LINE = Pattern.compile("[|&]");

    private final String text;
    private final StatementSplitter statements;
    private boolean shifted;

    public NamedValues(String text) {
        this.text = text;
        this.statements = new StatementSplitter(text);
    }

    /** The values as they were written. */
    public Members written() {
        return new Members(1, Gathering.byName(statements.assignments()));
    }

    /** Whether the assignments are only some cells of a table, such as c_2 = 1/2. */
    public boolean standInATable() {
        return statements.rest().stream()
                .anyMatch(line -> TABLE_LINE.matcher(line).find() && SkippedLines.holdsNumbers(line));
    }

    /** The values with their constants put in. Nothing else in the text may look like data. */
    public Members values(List<String> notes) {
        List<String> rest = statements.rest();
        for (int i = 0; i < rest.size(); i++) {
            SkippedLines.check(i + 1, rest.get(i), notes);
        }
        Constants constants = new Constants(statements.assignments());
        Map<String, Value> values = Gathering.byName(statements.assignments());
        values.replaceAll((name, value) -> value instanceof Scalar ? value : constants.putInto(value));
        return new Members(1, values);
    }

    /** The text with its constants put in, without the lines that define them, and without names in its cells. */
    public String table(List<String> notes) {
        List<String> lines = new ArrayList<>(text.lines().toList());
        List<String> rest = statements.rest();
        boolean latex = LatexTable.recognises(text);
        List<Assignment> definitions = statements.assignments().stream()
                .filter(one -> one.value() instanceof Scalar && one.index().isEmpty())
                .filter(one -> !COEFFICIENT.matcher(one.name()).matches())
                .filter(one -> {
                    int at = one.value().line() - 1;
                    boolean alone = at >= rest.size() || !SkippedLines.holdsNumbers(rest.get(at));
                    return lines.get(at).contains("=")
                            && (latex || (alone && !lines.get(at).contains("|")));
                })
                .toList();
        // What stands around a LaTeX array is not read in any case.
        definitions.stream()
                .filter(one -> !latex)
                .forEach(one -> lines.set(one.value().line() - 1, ""));
        Constants constants = new Constants(definitions);
        lines.replaceAll(line -> constants.putInto(withoutNames(line)));
        definitions.stream()
                .filter(one -> !latex && !constants.isUsed(one.key()))
                .map(one -> SkippedLines.note(one.value().line()))
                .distinct()
                .forEach(notes::add);
        shifted = definitions.stream().anyMatch(one -> constants.isUsed(one.key()));
        return String.join("\n", lines);
    }

    /** Whether the {@link #table} has values in the place of names, so that its columns no longer line up. */
    public boolean hasShiftedColumns() {
        return shifted;
    }

    private static String withoutNames(String line) {
        return line.matches(".*[|&;\\t].*|.*,\\s*+[-\\d].*")
                        && NAME_IN_A_CELL.matcher(line).find()
                ? NAME_IN_A_CELL
                        .matcher(line)
                        .replaceAll(name -> " ".repeat(name.group().length()))
                        .replace('$', ' ')
                : line;
    }
}
