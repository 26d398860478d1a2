package io.github.eesrk.model;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.model.internal.graph.Graph;
import io.github.eesrk.model.internal.graph.Input;
import io.github.eesrk.model.internal.graph.Op;
import io.github.eesrk.model.internal.graph.Tables;
import java.util.Arrays;
import java.util.Objects;

/** Records the tables of {@link Expression}. */
final class Lookups {

    private Lookups() {}

    static Expression piecewiseConstant(Expression x, double[] knots, Expression[] values) {
        return row(values, of(Op.SEARCH, checked(knots, values), x));
    }

    /** Outside the knots both rows are the same, so the fraction does not matter there. */
    static Expression piecewiseLinear(Expression x, double[] knots, Expression[] values) {
        double[] own = checked(knots, values);
        double[] lengths = new double[own.length];
        Arrays.setAll(lengths, i -> i + 1 < own.length ? own[i + 1] - own[i] : 1);
        Expression row = of(Op.SEARCH, own, x);
        Expression fraction = x.subtract(of(Op.ITEM, own, row)).divide(of(Op.ITEM, lengths, row));
        Expression left = row(values, row);
        return left.add(fraction.multiply(row(values, row.add(1)).subtract(left)));
    }

    /** An operation on a list, which must not change afterwards. */
    static Expression of(Op op, double[] list, Expression x) {
        Graph graph = x.graph();
        if (graph == null) {
            return Expression.constant(
                    op == Op.SEARCH ? Tables.search(list, x.getReal()) : Tables.item(list, x.getReal()));
        }
        synchronized (graph) {
            return Expression.at(graph, graph.apply(op, graph.listOf(list), x.nodeIn(graph)));
        }
    }

    /** The value in a row. Parameters and constants are looked up, and any other values are selected one by one. */
    static Expression row(Expression[] values, Expression row) {
        Graph graph = row.graph();
        if (graph == null) {
            return values[Math.max(0, Math.min((int) row.getReal(), values.length - 1))];
        }
        double[] constants = new double[values.length];
        double[] indices = new double[values.length];
        Arrays.setAll(constants, i -> values[i].isConstant() ? values[i].getReal() : 0);
        Arrays.setAll(indices, i -> parameterIndex(graph, values[i]));
        Expression result = of(Op.ITEM, constants, row);
        if (Arrays.stream(indices).anyMatch(index -> index != Tables.NO_PARAMETER)) {
            Expression parameter = of(Op.PICK, indices, row);
            result = Arrays.stream(constants).allMatch(c -> c == 0) ? parameter : parameter.add(result);
        }
        double[] rows = new double[values.length];
        Arrays.setAll(rows, i -> i);
        Expression nearestRow = of(Op.ITEM, rows, row);
        for (int i = 0; i < values.length; i++) {
            if (indices[i] == Tables.NO_PARAMETER && !values[i].isConstant()) {
                result = Expression.select(nearestRow.equalTo(i), values[i], result);
            }
        }
        return result;
    }

    private static int parameterIndex(Graph graph, Expression value) {
        synchronized (graph) {
            int node = value.isConstant() ? Graph.NONE : value.nodeIn(graph);
            boolean isParameter =
                    node != Graph.NONE && graph.op(node) == Op.INPUT && graph.kind(node) == Input.PARAMETER;
            return isParameter ? graph.index(node) : Tables.NO_PARAMETER;
        }
    }

    private static double[] checked(double[] knots, Expression[] values) {
        double[] own = Objects.requireNonNull(knots, "knots").clone();
        if (own.length == 0 || values.length != own.length) {
            throw Checks.badArgument("a table needs at least one knot and a value for each, but has " + own.length
                    + " knots and " + values.length + " values");
        }
        for (int i = 0; i < own.length; i++) {
            Objects.requireNonNull(values[i], "a value of the table is null");
            if (!Double.isFinite(own[i]) || (i > 0 && own[i] <= own[i - 1])) {
                throw Checks.badArgument("a table's knots must be finite and increasing, but knot " + i + " is "
                        + own[i] + (i > 0 ? " after " + own[i - 1] : ""));
            }
        }
        return own;
    }
}
