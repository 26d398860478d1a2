package io.github.eesrk.model.internal.graph;

import static io.github.eesrk.model.internal.graph.Graph.NONE;

/**
 * The simplifications that change no bit of any result. So x + 0 and 0 x stay, for the sake of -0 and NaN, and nothing
 * is regrouped. Each method returns a simpler node, or {@link Graph#NONE}.
 */
final class Folding {

    private Folding() {}

    static int simplify(Graph g, Op op, int[] x) {
        if (op.readsList()) {
            return op.isOffered() && g.isConstant(x[1]) ? row(g, op, g.list(x[0]), g.value(x[1])) : NONE;
        }
        int reads = 0;
        for (int operand : x) {
            reads |= g.reads(operand);
        }
        if (reads == 0) {
            return computed(g, op, x);
        }
        return switch (op) {
            case NEGATE -> isNegation(g, x[0]) ? g.operand(x[0], 0) : NONE;
            case ADD -> sum(g, x[0], x[1]);
            case SUBTRACT -> difference(g, x[0], x[1]);
            case MULTIPLY -> product(g, x[0], x[1]);
            case DIVIDE -> quotient(g, x[0], x[1]);
            case POW -> power(g, x[0], x[1]);
            case SELECT -> choice(g, x[0], x[1], x[2]);
            default -> NONE;
        };
    }

    private static int computed(Graph g, Op op, int[] constants) {
        double[] values = new double[constants.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = g.value(constants[i]);
        }
        return g.constant(op.apply(values));
    }

    private static int row(Graph g, Op op, double[] list, double x) {
        double item = op == Op.SEARCH ? Tables.search(list, x) : Tables.item(list, x);
        if (op != Op.PICK) {
            return g.constant(item);
        }
        return item == Tables.NO_PARAMETER ? g.constant(0) : g.input(Input.PARAMETER, (int) item);
    }

    private static int sum(Graph g, int a, int b) {
        if (isNegation(g, b)) {
            return g.subtract(a, g.negate(b));
        }
        return isNegation(g, a) || isOutOfOrder(g, a, b) ? g.add(b, a) : NONE;
    }

    private static int difference(Graph g, int a, int b) {
        if (g.is(b, 0)) {
            return a;
        }
        return isNegation(g, b) ? g.add(a, g.negate(b)) : NONE;
    }

    /** Signs move outwards, where a sum can absorb them. */
    private static int product(Graph g, int a, int b) {
        if (isOutOfOrder(g, a, b)) {
            return g.multiply(b, a);
        }
        if (g.is(b, 1)) {
            return a;
        }
        if (g.is(b, -1)) {
            return g.negate(a);
        }
        if (isNegation(g, a) && g.isConstant(b)) {
            return g.multiply(g.negate(a), g.negate(b));
        }
        if (isNegation(g, a)) {
            return g.negate(g.multiply(g.negate(a), b));
        }
        return isNegation(g, b) ? g.negate(g.multiply(a, g.negate(b))) : NONE;
    }

    private static int quotient(Graph g, int a, int b) {
        boolean byPowerOfTwo = g.isConstant(b)
                && Double.isFinite(g.value(b))
                && Math.abs(g.value(b)) == Math.scalb(1.0, Math.getExponent(g.value(b)));
        return byPowerOfTwo ? g.multiply(a, g.reciprocal(b)) : NONE;
    }

    private static int power(Graph g, int base, int exponent) {
        if (g.is(exponent, 2)) {
            return g.multiply(base, base);
        }
        if (g.is(exponent, 1)) {
            return base;
        }
        return g.is(exponent, 0) ? g.constant(1) : NONE;
    }

    private static int choice(Graph g, int condition, int ifTrue, int ifFalse) {
        if (g.isConstant(condition)) {
            return g.value(condition) != 0 ? ifTrue : ifFalse;
        }
        if (ifTrue == ifFalse) {
            return ifTrue;
        }
        boolean betweenConstants = g.op(condition) == Op.SELECT
                && g.isConstant(g.operand(condition, 1))
                && g.isConstant(g.operand(condition, 2));
        return betweenConstants
                ? g.select(
                        g.operand(condition, 0),
                        g.select(g.operand(condition, 1), ifTrue, ifFalse),
                        g.select(g.operand(condition, 2), ifTrue, ifFalse))
                : NONE;
    }

    /** One order for operands that commute, with a constant last, lets a b and b a be one node. */
    private static boolean isOutOfOrder(Graph g, int a, int b) {
        return g.isConstant(a) || (!g.isConstant(b) && a > b);
    }

    private static boolean isNegation(Graph g, int node) {
        return g.op(node) == Op.NEGATE;
    }
}
