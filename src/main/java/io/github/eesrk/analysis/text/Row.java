package io.github.eesrk.analysis.text;

import java.util.List;

/**
 * A row of a table, without the blank cells at its end.
 *
 * @param underRule whether a horizontal rule stands right above it
 */
record Row(int line, List<Cell> cells, boolean underRule) {

    Row {
        int size = cells.size();
        while (size > 0 && cells.get(size - 1).isBlank()) {
            size--;
        }
        cells = List.copyOf(cells.subList(0, size));
    }

    int size() {
        return cells.size();
    }

    /** Returns a blank cell past the end. */
    Cell cell(int column) {
        return column < size() ? cells.get(column) : new Cell(line, "");
    }

    Row with(List<Cell> others) {
        return new Row(line, others, underRule);
    }

    Row withoutFirst(int count) {
        return with(cells.subList(Math.min(count, size()), size()));
    }

    /** Whether every cell is blank or a plain zero. */
    boolean isZero() {
        return cells.stream().allMatch(Cell::isZero);
    }

    /** Whether this is prose or a header. One bad entry does not make a row of numbers so, or the row would be lost. */
    boolean isText() {
        long numbers = cells.stream().filter(Cell::looksNumeric).count();
        long words = cells.stream().filter(Cell::isWord).count();
        boolean labelledWeights =
                cells.stream().filter(Cell::isWord).limit(1).anyMatch(Cell::isWeightLabel) && words == 1;
        return numbers == 0 || (numbers <= words && !labelledWeights);
    }
}
