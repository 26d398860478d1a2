package io.github.eesrk.model;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.model.internal.graph.Graph;
import io.github.eesrk.model.internal.graph.Op;
import java.util.Objects;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.Field;
import org.hipparchus.exception.MathIllegalStateException;
import org.jspecify.annotations.Nullable;

/**
 * A number that records what is done with it. Code written for any Hipparchus Field runs on it once, and what it
 * recorded is compiled. Immutable.
 *
 * <p>{@code linearCombination} is the plain sum of its products, from the left.
 *
 * <p>A constant belongs to no model, and may be used in any. Any other expression belongs to the definition that it was
 * handed to, and has no value: {@link #getReal} and the like throw, so write a branch with {@link #select}.
 */
public final class Expression extends StandardOperations implements CalculusFieldElement<Expression> {

    private static final Field<Expression> FIELD = new Expressions();

    /** Null for a constant. It is also the lock of all expressions in it. */
    private final @Nullable Graph graph;

    private final int node;
    private final double value;

    private Expression(@Nullable Graph graph, int node, double value) {
        this.graph = graph;
        this.node = node;
        this.value = value;
    }

    /**
     * {@return a constant}
     *
     * @param value its value
     */
    public static Expression constant(double value) {
        return new Expression(null, Graph.NONE, value);
    }

    /**
     * {@return one of two expressions} Both are computed, but nothing of the other one, not even a NaN, reaches the
     * result or its derivatives.
     *
     * @param condition true wherever it is not 0, as a comparison is
     * @param ifTrue the result where the condition holds
     * @param ifFalse the result elsewhere
     */
    public static Expression select(Expression condition, Expression ifTrue, Expression ifFalse) {
        return apply(Op.SELECT, condition, ifTrue, ifFalse);
    }

    /**
     * {@return a table that holds each value from its knot up to the next} The first value also holds before the first
     * knot. In a table over time, each knot is a breakpoint of the model, at which a run ends a step.
     *
     * <p>Where each value is a parameter or a constant, neither the look-up nor its gradient costs more with more
     * knots. Any other value is computed at every evaluation, so apply a function to the table and not to its values.
     *
     * @param t the time, or any other argument
     * @param knots at least one, finite and increasing
     * @param values one for each knot
     * @throws org.hipparchus.exception.MathIllegalArgumentException if the knots or the number of values are wrong
     */
    public static Expression piecewiseConstant(Expression t, double[] knots, Expression... values) {
        return Lookups.piecewiseConstant(t, knots, values);
    }

    /**
     * {@return a table that is linear between its knots, and constant outside them} In all else it is like
     * {@link #piecewiseConstant}.
     *
     * @param t the time, or any other argument
     * @param knots at least one, finite and increasing
     * @param values one for each knot
     */
    public static Expression piecewiseLinear(Expression t, double[] knots, Expression... values) {
        return Lookups.piecewiseLinear(t, knots, values);
    }

    static Expression at(Graph graph, int node) {
        return graph.isConstant(node) ? constant(graph.value(node)) : new Expression(graph, node, Double.NaN);
    }

    static Expression apply(Op op, Expression... operands) {
        Graph graph = null;
        double[] values = new double[operands.length];
        for (int i = 0; i < operands.length; i++) {
            values[i] = Objects.requireNonNull(operands[i], "an operand is null, where an expression is needed").value;
            graph = graph == null ? operands[i].graph : graph;
        }
        if (graph == null) {
            return constant(op.apply(values));
        }
        synchronized (graph) {
            int[] nodes = new int[operands.length];
            for (int i = 0; i < nodes.length; i++) {
                nodes[i] = operands[i].nodeIn(graph);
            }
            return at(graph, graph.apply(op, nodes));
        }
    }

    @Override
    Expression self() {
        return this;
    }

    /** Null for a constant. */
    @Nullable
    Graph graph() {
        return graph;
    }

    int nodeIn(Graph target) {
        if (graph != null && graph != target) {
            throw Checks.badArgument("an expression from another model is used in this one; to build on a model,"
                    + " call its evaluate method on this one's variables");
        }
        return graph == null ? target.constant(value) : node;
    }

    /** {@return whether it depends on no time, state or parameter, and so has a value} */
    public boolean isConstant() {
        return graph == null;
    }

    /**
     * {@return the smaller of the two, or NaN if either is}
     *
     * @param other the other number
     */
    public Expression min(Expression other) {
        return apply(Op.MIN, this, other);
    }

    /**
     * {@return the smaller of the two, or NaN if either is}
     *
     * @param other the other number
     */
    public Expression min(double other) {
        return min(constant(other));
    }

    /**
     * {@return the larger of the two, or NaN if either is}
     *
     * @param other the other number
     */
    public Expression max(Expression other) {
        return apply(Op.MAX, this, other);
    }

    /**
     * {@return the larger of the two, or NaN if either is}
     *
     * @param other the other number
     */
    public Expression max(double other) {
        return max(constant(other));
    }

    /**
     * {@return 1 where this &lt; other, and 0 elsewhere}
     *
     * @param other the other number
     */
    public Expression lessThan(Expression other) {
        return apply(Op.LESS, this, other);
    }

    /**
     * {@return 1 where this &lt; other, and 0 elsewhere}
     *
     * @param other the other number
     */
    public Expression lessThan(double other) {
        return lessThan(constant(other));
    }

    /**
     * {@return 1 where this ≤ other, and 0 elsewhere}
     *
     * @param other the other number
     */
    public Expression lessOrEqual(Expression other) {
        return apply(Op.LESS_OR_EQUAL, this, other);
    }

    /**
     * {@return 1 where this ≤ other, and 0 elsewhere}
     *
     * @param other the other number
     */
    public Expression lessOrEqual(double other) {
        return lessOrEqual(constant(other));
    }

    /**
     * {@return 1 where this &gt; other, and 0 elsewhere}
     *
     * @param other the other number
     */
    public Expression greaterThan(Expression other) {
        return apply(Op.LESS, other, this);
    }

    /**
     * {@return 1 where this &gt; other, and 0 elsewhere}
     *
     * @param other the other number
     */
    public Expression greaterThan(double other) {
        return greaterThan(constant(other));
    }

    /**
     * {@return 1 where this ≥ other, and 0 elsewhere}
     *
     * @param other the other number
     */
    public Expression greaterOrEqual(Expression other) {
        return apply(Op.LESS_OR_EQUAL, other, this);
    }

    /**
     * {@return 1 where this ≥ other, and 0 elsewhere}
     *
     * @param other the other number
     */
    public Expression greaterOrEqual(double other) {
        return greaterOrEqual(constant(other));
    }

    /**
     * {@return 1 where this = other, and 0 elsewhere}
     *
     * @param other the other number
     */
    public Expression equalTo(Expression other) {
        return apply(Op.EQUAL, this, other);
    }

    /**
     * {@return 1 where this = other, and 0 elsewhere}
     *
     * @param other the other number
     */
    public Expression equalTo(double other) {
        return equalTo(constant(other));
    }

    /** {@return the error function} */
    public Expression erf() {
        return apply(Op.ERF, this);
    }

    /** {@return 1 - erf, without the cancellation} */
    public Expression erfc() {
        return apply(Op.ERFC, this);
    }

    @Override
    public Expression newInstance(double value) {
        return constant(value);
    }

    @Override
    public Field<Expression> getField() {
        return FIELD;
    }

    /**
     * {@return the value of a constant} The same holds for {@link #getAddendum}, {@link #getExponent}, {@link #ulp},
     * {@link #norm}, {@link #round} and the tests for zero, NaN and infinity.
     *
     * <p>Hipparchus's {@code normalize} of a vector, and its rotation about an axis, are let through. They ask only to
     * refuse a zero vector, for which a model gives NaN.
     *
     * @throws MathIllegalStateException if it is no constant
     */
    @Override
    public double getReal() {
        return graph != null && ZeroGuards.isCalling() ? Double.NaN : valueFor("getReal");
    }

    @Override
    public int getExponent() {
        return Math.getExponent(valueFor("getExponent"));
    }

    @Override
    public Expression ulp() {
        return constant(Math.ulp(valueFor("ulp")));
    }

    @Override
    public double norm() {
        return Math.abs(valueFor("norm"));
    }

    @Override
    public long round() {
        return Math.round(valueFor("round"));
    }

    @Override
    public boolean isZero() {
        return valueFor("isZero") == 0;
    }

    @Override
    public boolean isNaN() {
        return Double.isNaN(valueFor("isNaN"));
    }

    @Override
    public boolean isInfinite() {
        return Double.isInfinite(valueFor("isInfinite"));
    }

    @Override
    public boolean isFinite() {
        return Double.isFinite(valueFor("isFinite"));
    }

    @Override
    public Expression getAddendum() {
        valueFor("getAddendum");
        return constant(0);
    }

    /** {@return whether the two are the same constant, or the same operations on the same variables} */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Expression that
                && graph == that.graph
                && node == that.node
                && Double.compare(value, that.value) == 0;
    }

    @Override
    public int hashCode() {
        return 31 * node + Double.hashCode(value);
    }

    @Override
    public String toString() {
        return graph == null ? Double.toString(value) : "expression " + node;
    }

    private double valueFor(String method) {
        if (graph != null) {
            throw Checks.failedRun(method + "() needs a value, but a model's variables have none while it is defined;"
                    + " write a branch with Expression.select, min or max");
        }
        return value;
    }

    private static final class Expressions implements Field<Expression> {

        @Override
        public Expression getZero() {
            return constant(0);
        }

        @Override
        public Expression getOne() {
            return constant(1);
        }

        @Override
        public Class<Expression> getRuntimeClass() {
            return Expression.class;
        }
    }
}
