package io.github.eesrk.analysis.text.internal.layouts;

import static io.github.eesrk.internal.Checks.badLine;
import static io.github.eesrk.internal.Wording.counted;

import io.github.eesrk.analysis.Tableau;
import io.github.eesrk.analysis.text.internal.cells.Cell;
import io.github.eesrk.analysis.text.internal.cells.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The cells of a tableau, each in its role.
 *
 * @param nodes one for each stage, or none; a blank one is not known
 * @param matrix one row for each stage; what a row leaves out is zero
 * @param weights one or two rows
 * @param basis what gave the cells their roles
 */
public record Layout(List<Cell> nodes, List<Row> matrix, List<Row> weights, Basis basis) {

    /** What a layout rests on. */
    public enum Basis {
        /** Bars, rules or names. */
        MARKS,
        /** The lengths of the rows alone. */
        SHAPE,
        /** The matrix is one row of Williamson's A, and the weights are his B. */
        TWO_REGISTERS
    }

    public static final String TOO_MANY_STAGES = "a tableau may have at most " + Tableau.MAX_STAGES + " stages";

    /**
     * Checks the shape, and puts back the empty first stage of an explicit scheme if it was left out.
     *
     * @param positional whether a zero may be left blank anywhere in the matrix
     */
    static Layout of(List<Cell> nodes, List<Row> matrix, List<Row> weights, boolean positional) {
        Row first = weights.get(0);
        int stages = weights.stream().mapToInt(Row::size).max().orElseThrow();
        if (Math.max(stages, matrix.size()) > Tableau.MAX_STAGES) {
            throw badLine(first.line(), TOO_MANY_STAGES);
        }
        List<Row> rows = new ArrayList<>(matrix);
        List<Cell> allNodes = new ArrayList<>(nodes);
        if (stages > 1 && rows.size() == stages - 1 && !rows.get(0).isZero() && fits(rows, 1)) {
            rows.add(0, new Row(rows.get(0).line(), List.of(), false));
            if (nodes.size() == stages - 1) {
                allNodes.add(0, new Cell(rows.get(0).line(), "0"));
            }
        }
        List<Row> full =
                weights.stream().map(row -> filled(row, rows, positional)).toList();
        checkNodes(allNodes, rows.size());
        checkLengths(rows, positional);
        return new Layout(allNodes, rows, full, Basis.MARKS);
    }

    static Layout ofTwoRegisters(List<Cell> nodes, Row carries, Row gains) {
        if (gains.size() > Tableau.MAX_STAGES) {
            throw badLine(gains.line(), TOO_MANY_STAGES);
        }
        checkNodes(nodes, gains.size());
        return new Layout(nodes, List.of(carries), List.of(gains), Basis.TWO_REGISTERS);
    }

    /** Whether Σ b c is near 1/2, which weights in the wrong columns would hardly give. */
    static boolean hasSecondOrder(List<Row> rows, Row weights) {
        double sum = IntStream.range(0, rows.size())
                .mapToDouble(i -> weights.cell(i).roughValue() * rows.get(i).sum())
                .sum();
        return Math.abs(sum - 0.5) <= Row.ROUGHLY;
    }

    /** Weights may end early, as those of a pair often do, if it is plain that only zeros at the end are missing. */
    private static Row filled(Row weights, List<Row> rows, boolean positional) {
        int stages = rows.size();
        boolean endsEarly =
                weights.size() < stages && weights.sumsTo(1) && (positional || hasSecondOrder(rows, weights));
        if (weights.size() == 0 || (weights.size() != stages && !endsEarly)) {
            throw badLine(
                    weights.line(),
                    "found " + counted(weights.size(), "weight", "weights") + " for " + counted(stages, "row", "rows")
                            + " of A; each stage needs one, even if it is 0");
        }
        return weights.filledTo(stages);
    }

    private static void checkNodes(List<Cell> nodes, int stages) {
        if (!nodes.isEmpty() && nodes.size() != stages) {
            throw badLine(
                    nodes.get(0).line(),
                    "found " + counted(nodes.size(), "node", "nodes") + " for " + counted(stages, "stage", "stages"));
        }
    }

    Layout guessed() {
        return new Layout(nodes, matrix, weights, Basis.SHAPE);
    }

    public Stream<Cell> cells() {
        return Stream.concat(
                nodes.stream(), Stream.concat(matrix.stream(), weights.stream()).flatMap(row -> row.cells().stream()));
    }

    /** Whether row i has nothing but zeros after its first {@code i + extra} entries. */
    private static boolean fits(List<Row> rows, int extra) {
        for (int i = 0; i < rows.size(); i++) {
            if (!rows.get(i).withoutFirst(i + extra).isZero()) {
                return false;
            }
        }
        return true;
    }

    /** Where only spaces part the entries, a short row does not say which of its zeros were left out. */
    private static void checkLengths(List<Row> rows, boolean positional) {
        int stages = rows.size();
        int extra = fits(rows, 0) ? 0 : fits(rows, 1) ? 1 : stages;
        for (int i = 0; i < stages; i++) {
            Row row = rows.get(i);
            String found = "row " + (i + 1) + " of A has " + counted(row.size(), "entry", "entries");
            if (row.size() > stages) {
                throw badLine(row.line(), found + " for " + counted(stages, "stage", "stages"));
            }
            int needed = Math.min(stages, i + extra);
            if (!positional && row.size() < needed && !(i == 0 && row.isZero())) {
                throw badLine(
                        row.line(),
                        found + " where " + needed + " are needed, so their columns are not clear; write every zero");
            }
        }
    }
}
