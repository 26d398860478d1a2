package io.github.eesrk.ensemble;

import java.io.Serial;
import java.util.Arrays;

/** A table with a row for each member, of which a part of an ensemble carries only its own rows. */
final class Rows implements MemberFunction<double[]> {

    @Serial
    private static final long serialVersionUID = 1L;

    private final int first;
    private final double[][] rows;

    private Rows(int first, double[][] rows) {
        this.first = first;
        this.rows = rows;
    }

    static Rows copyOf(double[][] rows) {
        return new Rows(0, Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new));
    }

    static MemberFunction<double[]> slice(MemberFunction<double[]> source, int from, int to) {
        return source instanceof Rows table
                ? new Rows(from, Arrays.copyOfRange(table.rows, from - table.first, to - table.first))
                : source;
    }

    @Override
    public double[] apply(int member) {
        return rows[member - first];
    }
}
