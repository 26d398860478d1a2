package io.github.eesrk.analysis.text.internal.cells;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A row of a table, without the blank cells at its end.
 *
 * @param underRule whether a horizontal rule stands right above it
 */
public record Row(int line, List<Cell> cells, boolean underRule) {

    /** Loose enough for two typed digits: sums only choose a reading, and the verdicts come later. */
    public static final double ROUGHLY = 0.02;

    public Row {
        int size = cells.size();
        while (size > 0 && cells.get(size - 1).isBlank()) {
            size--;
        }
        cells = List.copyOf(cells.subList(0, size));
    }

    public int size() {
        return cells.size();
    }

    /** Returns a blank cell past the end. */
    public Cell cell(int column) {
        return column < size() ? cells.get(column) : new Cell(line, "");
    }

    public Row with(List<Cell> others) {
        return new Row(line, others, underRule);
    }

    public Row withoutFirst(int count) {
        return with(cells.subList(Math.min(count, size()), size()));
    }

    /** With a zero for each blank, up to a length. */
    public Row filledTo(int length) {
        return with(IntStream.range(0, Math.max(length, size()))
                .mapToObj(j -> cell(j).isBlank() ? new Cell(line, "0") : cell(j))
                .toList());
    }

    public String text() {
        return cells.stream().map(Cell::text).collect(Collectors.joining(" "));
    }

    public double sum() {
        return cells.stream().mapToDouble(Cell::roughValue).sum();
    }

    public boolean sumsTo(double target) {
        return Math.abs(sum() - target) <= ROUGHLY;
    }

    /** Whether every cell is blank or a plain zero. */
    public boolean isZero() {
        return cells.stream().allMatch(Cell::isZero);
    }

    /** Whether this is prose or a header. One bad entry does not make a row of numbers so, or the row would be lost. */
    public boolean isText() {
        long numbers = cells.stream().filter(Cell::looksNumeric).count();
        long words = cells.stream().filter(Cell::isWord).count();
        boolean labelledWeights =
                cells.stream().filter(Cell::isWord).limit(1).anyMatch(Cell::isWeightLabel) && words == 1;
        return numbers == 0 || (numbers <= words && !labelledWeights);
    }
}
