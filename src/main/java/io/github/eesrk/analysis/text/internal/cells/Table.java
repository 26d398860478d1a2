package io.github.eesrk.analysis.text.internal.cells;

import java.util.List;

/**
 * Rows of cells, whatever format they came in.
 *
 * @param nodeColumn whether a bar or a header says that the first column is not part of A
 * @param positional whether separators fix each cell's column, so that a zero may be left blank
 */
public record Table(List<Row> rows, boolean nodeColumn, boolean positional) {}
