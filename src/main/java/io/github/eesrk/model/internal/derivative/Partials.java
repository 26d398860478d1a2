package io.github.eesrk.model.internal.derivative;

import static io.github.eesrk.model.internal.graph.Graph.NONE;

import io.github.eesrk.model.internal.graph.Graph;
import io.github.eesrk.model.internal.graph.Op;

/** The rules of differentiation, which both modes share. They divide through reciprocals, which can be shared too. */
final class Partials {

    private final Graph g;
    private final int zero;
    private final int one;

    /** For each node, its derivative along the direction that decides ties, if one is needed. */
    private final int[] drifts;

    Partials(Graph graph, int[] drifts) {
        this.g = graph;
        this.drifts = drifts;
        this.zero = graph.constant(0);
        this.one = graph.constant(1);
    }

    /** Whether an operand has a derivative to pass on. One that moves only jumps has none. */
    static boolean passes(Op op, int position) {
        return op == Op.REMAINDER || !op.jumpsWith(position);
    }

    /** Whether the node is just one of its last two operands. */
    static boolean chooses(Op op) {
        return op == Op.SELECT || op == Op.MIN || op == Op.MAX;
    }

    static boolean hasKink(Op op) {
        return op == Op.MIN || op == Op.MAX || op == Op.ABS || op == Op.COPY_SIGN;
    }

    /** Whether a finite result can have a derivative that is not finite. */
    static boolean isSingular(Op op) {
        return switch (op) {
            case SQRT, CBRT, ROOT, POW, HYPOT, ASIN, ACOS, ACOSH, ATAN2 -> true;
            default -> false;
        };
    }

    /** For a node that {@link #chooses}, makes the same choice between two others. */
    int chooseAs(int node, int first, int second) {
        int a = g.operand(node, 0);
        int b = g.operand(node, 1);
        int condition = switch (g.op(node)) {
            case MIN -> isAtMost(a, b);
            case MAX -> isAtMost(b, a);
            default -> a;
        };
        return g.select(condition, first, second);
    }

    /**
     * A tie is decided as it would be just beside the point, in one fixed direction. So all kinks take sides that
     * belong together, and max(x, 0) + min(x, 0) has the derivative 1 at 0.
     */
    private int isAtMost(int a, int b) {
        int drift = g.subtract(orZero(drifts[b]), orZero(drifts[a]));
        if (g.isConstant(drift)) {
            return g.apply(g.value(drift) < 0 ? Op.LESS : Op.LESS_OR_EQUAL, a, b);
        }
        int gap = g.subtract(b, a);
        return g.apply(Op.LESS_OR_EQUAL, zero, g.select(gap, gap, drift));
    }

    /** The sum of two terms that may be absent. */
    int plus(int a, int b) {
        if (a == NONE || b == NONE) {
            return a == NONE ? b : a;
        }
        return g.add(a, b);
    }

    /** The condition that one of two holds, where an absent one does not. */
    int either(int a, int b) {
        if (a == NONE || b == NONE) {
            return a == NONE ? b : a;
        }
        return a == b ? a : g.select(a, one, b);
    }

    /** The term where the condition holds, and elsewhere 0, even if the term is then not finite. */
    int onlyIf(int condition, int term) {
        return g.select(condition, term, zero);
    }

    int orZero(int term) {
        return term == NONE ? zero : term;
    }

    int always() {
        return one;
    }

    /** The derivative of a node by an operand that {@link #passes} one on. */
    int of(int node, int position) {
        int a = g.operand(node, 0);
        return g.arity(node) == 1 ? unary(node, a) : binary(node, a, g.operand(node, 1), position == 0);
    }

    private int unary(int z, int a) {
        return switch (g.op(z)) {
            case NEGATE -> g.constant(-1);
            case ABS -> sideOf(a);
            case SQRT -> times(0.5, g.reciprocal(z));
            case CBRT -> g.reciprocal(times(3, square(z)));
            case EXP -> z;
            case EXPM1 -> g.apply(Op.EXP, a);
            case LOG -> g.reciprocal(a);
            case LOG1P -> g.reciprocal(g.add(one, a));
            case LOG10 -> times(1 / Math.log(10), g.reciprocal(a));
            case SIN -> g.apply(Op.COS, a);
            case COS -> g.negate(g.apply(Op.SIN, a));
            case TAN -> g.add(one, square(z));
            case ASIN -> inverseRoot(oneMinusSquare(a));
            case ACOS -> g.negate(inverseRoot(oneMinusSquare(a)));
            case ATAN -> g.reciprocal(g.add(one, square(a)));
            case SINH -> g.apply(Op.COSH, a);
            case COSH -> g.apply(Op.SINH, a);
            case TANH -> oneMinusSquare(z);
            case ASINH -> inverseRoot(g.add(one, square(a)));
            case ACOSH -> inverseRoot(g.multiply(g.subtract(a, one), g.add(a, one)));
            case ATANH -> g.reciprocal(oneMinusSquare(a));
            case ERF -> bell(a);
            case ERFC -> g.negate(bell(a));
            default -> throw new IllegalArgumentException(g.op(z) + " has no derivative");
        };
    }

    private int binary(int z, int a, int b, boolean byFirst) {
        return switch (g.op(z)) {
            case ADD -> one;
            case SUBTRACT -> byFirst ? one : g.constant(-1);
            case MULTIPLY -> byFirst ? b : a;
            case DIVIDE -> byFirst ? g.reciprocal(b) : g.negate(g.multiply(z, g.reciprocal(b)));
            case ROOT -> g.apply(Op.DIVIDE, z, g.multiply(a, b));
            // 0^b is 0 for every positive b, which the logarithm of 0 would spoil.
            case POW ->
                byFirst
                        ? g.multiply(b, g.apply(Op.POW, a, g.subtract(b, one)))
                        : g.multiply(z, g.apply(Op.LOG, g.select(a, a, one)));
            case HYPOT -> g.multiply(byFirst ? a : b, g.reciprocal(z));
            case ATAN2 -> g.multiply(byFirst ? b : g.negate(a), g.reciprocal(g.add(square(a), square(b))));
            case COPY_SIGN -> g.multiply(sideOf(a), signOf(b));
            case LIMIT -> one;
            case REMAINDER -> byFirst ? one : g.apply(Op.RINT, g.apply(Op.DIVIDE, g.subtract(z, a), b));
            default -> throw new IllegalArgumentException(g.op(z) + " has no derivative");
        };
    }

    private int times(double factor, int a) {
        return g.multiply(a, g.constant(factor));
    }

    private int square(int a) {
        return g.multiply(a, a);
    }

    private int oneMinusSquare(int a) {
        return g.multiply(g.subtract(one, a), g.add(one, a));
    }

    private int inverseRoot(int a) {
        return g.reciprocal(g.apply(Op.SQRT, a));
    }

    /** The derivative of |a|, with a tie decided as in {@link #isAtMost}. */
    private int sideOf(int a) {
        return signOf(g.select(a, a, orZero(drifts[a])));
    }

    private int signOf(int a) {
        return g.apply(Op.COPY_SIGN, one, a);
    }

    private int bell(int a) {
        return times(2 / Math.sqrt(Math.PI), g.apply(Op.EXP, g.negate(square(a))));
    }
}
