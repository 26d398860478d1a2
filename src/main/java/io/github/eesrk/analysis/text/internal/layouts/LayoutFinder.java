package io.github.eesrk.analysis.text.internal.layouts;

import static io.github.eesrk.internal.Checks.badLine;

import io.github.eesrk.analysis.text.internal.cells.Cell;
import io.github.eesrk.analysis.text.internal.cells.Row;
import io.github.eesrk.analysis.text.internal.cells.Table;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalArgumentException;

/**
 * Finds which rows of a table are weights and whether its first column is c. Bars, rules, labels and blank corners
 * decide; without them the shape does; and a shape that has two readings is refused.
 */
public final class LayoutFinder {

    private static final int MOST_WEIGHT_ROWS = 2;

    private final Table table;
    private final List<Row> rows;

    private LayoutFinder(Table table) {
        this.table = table;
        this.rows = table.rows();
    }

    public static Layout find(Table table) {
        if (table.rows().size() < 2) {
            throw badLine(table.rows().get(0).line(), "a tableau needs the rows of A and then a row of weights");
        }
        for (Row row : table.rows()) {
            row.cells().stream()
                    .filter(cell -> row.isText() && cell.isWord() && !cell.isWeightLabel())
                    .findFirst()
                    .ifPresent(cell -> {
                        throw cell.refusal(
                                "is not a number; start a comment among the rows with #, or define a constant on a line such as gamma = 1/2");
                    });
        }
        try {
            Layout layout = new LayoutFinder(table).find();
            Row last = table.rows().get(table.rows().size() - 1);
            return table.nodeColumn() || last.underRule() || hasNoNode(last) ? layout : layout.guessed();
        } catch (MathIllegalArgumentException wrongShape) {
            // An entry that cannot be read is the likelier cause.
            table.rows()
                    .forEach(row -> row.cells().stream()
                            .filter(cell -> !cell.isWeightLabel())
                            .forEach(Cell::roughValue));
            throw wrongShape;
        }
    }

    private Layout find() {
        boolean noNodes = rows.stream().allMatch(LayoutFinder::hasNoNode);
        int marked = markedWeightRows(noNodes);
        int count = marked > 0 ? marked : ruledWeightRows();
        if (count == 0) {
            checkWeightsAreThere();
            count = weightRowsByShape();
        }
        List<Row> stages = rows.subList(0, rows.size() - count);
        List<Row> weights = rows.subList(stages.size(), rows.size());
        int width = weights.stream().mapToInt(Row::size).max().orElseThrow();
        boolean corner = marked > 0 || table.nodeColumn() || (stages.size() == width - 1 && allHave(rows, width));
        if (corner) {
            weights = withoutFirst(weights);
        }
        if (noNodes) {
            return Layout.of(List.of(), withoutFirst(stages), weights, table.positional());
        }
        boolean cornerIsUnderNodes =
                corner && (table.nodeColumn() || !last(0).cell(0).isWeightLabel());
        if (cornerIsUnderNodes || startsWithNodes(stages, weights.get(0).filledTo(corner ? width - 1 : width))) {
            List<Cell> nodes = stages.stream().map(row -> row.cell(0)).toList();
            stages.stream().skip(1).filter(LayoutFinder::hasNoNode).findFirst().ifPresent(row -> {
                throw badLine(
                        row.line(),
                        "this row has no c, as weights do, but stages follow; give its c, or keep one tableau");
            });
            return Layout.of(nodes, withoutFirst(stages), weights, table.positional());
        }
        return Layout.of(List.of(), stages, weights, table.positional());
    }

    private static boolean hasNoNode(Row row) {
        return row.cell(0).isBlank() || row.cell(0).isWeightLabel();
    }

    /** Counts the rows at the end that start with a label, or with a blank under a column of nodes. */
    private int markedWeightRows(boolean noNodes) {
        int count = 0;
        while (count < rows.size() - 1 && (noNodes ? last(count).cell(0).isWeightLabel() : hasNoNode(last(count)))) {
            count++;
        }
        if (count > MOST_WEIGHT_ROWS) {
            throw badLine(
                    last(count - 1).line(),
                    "the " + count + " rows from here on have no c, but there may be at most two rows of weights");
        }
        return count;
    }

    private int ruledWeightRows() {
        int firstRule = IntStream.range(1, rows.size())
                .filter(i -> rows.get(i).underRule())
                .findFirst()
                .orElse(rows.size());
        return rows.size() - firstRule > MOST_WEIGHT_ROWS ? 0 : rows.size() - firstRule;
    }

    /** A tableau that has lost its weights can have the shape of a whole one with a stage fewer. */
    private void checkWeightsAreThere() {
        Row row = last(0);
        if (rows.size() != row.size()) {
            return;
        }
        boolean square = allHave(rows, row.size());
        boolean lost = square
                ? !table.nodeColumn() && !row.withoutFirst(1).sumsTo(1)
                : table.nodeColumn() && startsWithItsSum(row);
        if (lost) {
            throw badLine(
                    row.line(), "the last row looks like a stage; add the weights, or put a rule (---) above them");
        }
    }

    private int weightRowsByShape() {
        int lead = table.nodeColumn() ? 1 : 0;
        int stages = last(0).size() - lead;
        if (rows.size() == stages + 2) {
            if (!areWeights(last(1).withoutFirst(lead), last(0).withoutFirst(lead))) {
                throw badLine(
                        last(1).line(),
                        "there is a row too many for " + stages + " stages, and the last two do not sum to 1 as"
                                + " weights do; remove a row, or put a rule (---) above the weights");
            }
            return 2;
        }
        if (rows.size() == stages + 1 && mayEndInTwoWeightRows(lead)) {
            throw badLine(
                    last(1).line(),
                    "this row may be a stage or a first row of weights; put a rule (---) above the weights");
        }
        return 1;
    }

    /** Two weight rows take as many rows as one if the first stage is left out, or if the corners hold numbers. */
    private boolean mayEndInTwoWeightRows(int lead) {
        if (rows.size() < 3 || last(1).size() != last(0).size()) {
            return false;
        }
        if (allHave(rows, last(0).size())) {
            return lead == 0 && rows.size() > 3 && areWeights(last(1).withoutFirst(1), last(0).withoutFirst(1));
        }
        return !rows.get(0).isZero() && areWeights(last(1).withoutFirst(lead), last(0).withoutFirst(lead));
    }

    /** The second may be the difference of two schemes. A stiffly accurate scheme repeats its last stage. */
    private static boolean areWeights(Row first, Row second) {
        boolean repeated = IntStream.range(0, first.size())
                .allMatch(j -> first.cell(j).text().equals(second.cell(j).text()));
        return !repeated && first.sumsTo(1) && (second.sumsTo(1) || second.sumsTo(0));
    }

    private static boolean startsWithNodes(List<Row> stages, Row weights) {
        int count = weights.size();
        if (stages.size() != count) {
            return stages.get(0).size() > 1; // The first stage is left out, so this is a21 with or without c2.
        }
        if (stages.stream().anyMatch(row -> row.size() > count)) {
            // One row that is too long is a mistake in that row.
            return 2 * stages.stream().filter(row -> row.size() == count).count() <= count;
        }
        boolean roomForNodes =
                IntStream.range(1, count).allMatch(i -> stages.get(i).size() > i);
        if (allHave(stages, count) || !stages.get(0).isZero() || !roomForNodes) {
            return false;
        }
        checkTriangleStartsWithNodes(stages, weights);
        return true;
    }

    /** An explicit scheme with its c column has the shape of a diagonally implicit one without. */
    private static void checkTriangleStartsWithNodes(List<Row> stages, Row weights) {
        String advice = "; put a bar (|) after c, or write A in full if there is no c";
        for (Row row : stages) {
            if (!startsWithItsSum(row)) {
                throw row.cell(0).refusal("may be a c that disagrees with its row, or the first entry of A" + advice);
            }
        }
        if (Layout.hasSecondOrder(stages, weights)) {
            throw badLine(
                    stages.get(1).line(),
                    "the first column may be c, but read as part of A it gives a scheme of second order" + advice);
        }
    }

    private Row last(int back) {
        return rows.get(rows.size() - 1 - back);
    }

    private static List<Row> withoutFirst(List<Row> rows) {
        return rows.stream().map(row -> row.withoutFirst(1)).toList();
    }

    private static boolean allHave(List<Row> rows, int size) {
        return rows.stream().allMatch(row -> row.size() == size);
    }

    private static boolean startsWithItsSum(Row row) {
        return row.withoutFirst(1).sumsTo(row.cell(0).roughValue());
    }
}
