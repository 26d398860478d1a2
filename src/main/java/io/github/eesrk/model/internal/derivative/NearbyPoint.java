package io.github.eesrk.model.internal.derivative;

import io.github.eesrk.model.internal.graph.FieldOperations;
import io.github.eesrk.model.internal.graph.Graph;
import io.github.eesrk.model.internal.graph.Input;
import io.github.eesrk.model.internal.graph.Op;
import io.github.eesrk.model.internal.graph.Tables;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.hipparchus.analysis.differentiation.UnivariateDerivative2;

/**
 * Evaluates a graph immeasurably close to a given point, where no formula is singular and no two sides of a kink are
 * tied. Conditions, and all else that jumps, keep the values that they have at the point itself.
 */
final class NearbyPoint {

    /** The distance is two to this power. Even its tenth root is zero as a double. */
    private static final int DISTANCE = -1 << 14;

    /** Beyond this an exponential overflows, or nearly. */
    private static final double LARGE = 700;

    private final Graph graph;
    private final double[] values;

    // The kinks that have been decided, and those that take their second side. The first evaluation settles them.
    private final BitSet decided = new BitSet();
    private final BitSet second = new BitSet();

    /** The values are those of the nodes at the point itself. */
    NearbyPoint(Graph graph, double[] values) {
        this.graph = graph;
        this.values = values;
    }

    /** An input's part in the direction that decides ties. It is positive, and has no simple relation to another's. */
    static double direction(Input kind, int index) {
        return new SplittableRandom((long) kind.bit() << 32 | index).nextDouble(1, 2);
    }

    /** Whether a min or max took its second operand, or an absolute value the negative. */
    boolean takesSecond(int node) {
        return second.get(node);
    }

    /**
     * Evaluates every node.
     *
     * @param moved the set of inputs that move
     * @param side 1 to move them up, and -1 to move them down
     * @param askew whether to take a slightly different direction, and another distance
     */
    Series[] evaluate(int moved, int side, boolean askew) {
        Series[] near = new Series[graph.size()];
        for (int node = 0; node < near.length; node++) {
            Op op = graph.op(node);
            near[node] = op == Op.INPUT || op == Op.PICK ? Series.of(values[node]) : compute(node, near);
            Input kind = op == Op.INPUT ? graph.kind(node) : Input.PARAMETER;
            int index = op == Op.INPUT ? graph.index(node) : op == Op.PICK ? pickedBy(node) : Tables.NO_PARAMETER;
            if (index != Tables.NO_PARAMETER && (moved & kind.bit()) != 0) {
                double part = direction(kind, index) + (askew ? direction(Input.UNIFORM, index) / 1000 : 0);
                near[node] = near[node].plus(Series.scaled(side * part, askew ? 2 * DISTANCE : DISTANCE));
            }
        }
        return near;
    }

    private int pickedBy(int node) {
        return (int) Tables.item(graph.list(node), values[graph.operand(node, 1)]);
    }

    private Series compute(int node, Series[] near) {
        Op op = graph.op(node);
        Series a = op.arity() > 0 ? near[graph.operand(node, 0)] : Series.ZERO;
        Series b = op.arity() > 1 ? near[graph.operand(node, 1)] : Series.ZERO;
        return switch (op) {
            case ADD -> a.plus(b);
            case SUBTRACT -> a.minus(b);
            case MULTIPLY -> a.times(b);
            case DIVIDE -> a.times(b.power(-1));
            case NEGATE -> a.times(-1);
            case LIMIT -> a;
            case ABS -> isNegative(node, a) ? a.times(-1) : a;
            case MIN -> isNegative(node, b.minus(a)) ? b : a;
            case MAX -> isNegative(node, a.minus(b)) ? b : a;
            case COPY_SIGN -> a.times(Math.copySign(1, values[node]) * (isNegative(node, a) ? -1 : 1));
            case SELECT -> operand(node, 0) != 0 ? b : near[graph.operand(node, 2)];
            case REMAINDER -> {
                Series byA = a.minus(Series.of(operand(node, 0)));
                Series byB = b.minus(Series.of(operand(node, 1)));
                double quotient = Math.rint((operand(node, 0) - values[node]) / operand(node, 1));
                yield Series.of(values[node]).plus(byA).minus(byB.times(quotient));
            }
            case SQRT -> a.power(0.5);
            case CBRT -> root(a, 3);
            case ROOT -> root(a, b.value());
            case POW -> power(a, b);
            case HYPOT -> a.times(a).plus(b.times(b)).power(0.5);
            case ATAN2 -> a.value() == 0 && b.value() == 0 ? Series.UNDEFINED : roughly(op.apply(a.value(), b.value()));
            case EXP -> a.exp();
            case LOG -> a.log();
            case LOG10 -> a.log().times(1 / Math.log(10));
            case EXPM1 -> Math.abs(a.value()) < LARGE ? smooth(op, a) : a.exp().minus(Series.ONE);
            case LOG1P ->
                Math.abs(a.value()) < 1 ? smooth(op, a) : a.plus(Series.ONE).log();
            case SINH, COSH ->
                Math.abs(a.value()) < LARGE
                        ? smooth(op, a)
                        : a.times(Math.signum(a.value())).exp().times(Math.signum(op.apply(a.value())) / 2);
            case SIN, COS, TAN, ASIN, ACOS, ATAN, TANH, ASINH, ACOSH, ATANH, ERF, ERFC -> smooth(op, a);
            default -> Series.of(values[node]);
        };
    }

    private double operand(int node, int position) {
        return values[graph.operand(node, position)];
    }

    private boolean isNegative(int node, Series difference) {
        if (!decided.get(node)) {
            decided.set(node);
            second.set(node, difference.mantissa() < 0);
        }
        return second.get(node);
    }

    private static Series root(Series a, double n) {
        return a.mantissa() < 0 && n % 2 != 0 ? a.times(-1).power(1 / n).times(-1) : a.power(1 / n);
    }

    private static Series power(Series a, Series b) {
        Series change = b.minus(Series.of(b.value()));
        Series power = a.power(b.value());
        return a.mantissa() > 0 ? power.times(a.log().times(change).exp()) : power;
    }

    private static Series smooth(Op op, Series a) {
        double x = a.value();
        if (!Double.isFinite(x)) {
            return roughly(op.apply(x));
        }
        UnivariateDerivative2 f = FieldOperations.unary(op, new UnivariateDerivative2(x, 1, 0));
        Series change = a.minus(Series.of(x));
        if (Double.isFinite(f.getFirstDerivative()) && Double.isFinite(f.getSecondDerivative())) {
            return change.polynomial(op.apply(x), f.getFirstDerivative(), f.getSecondDerivative() / 2);
        }
        return roughly(op.apply(x));
    }

    private static Series roughly(double value) {
        return Series.of(value).plus(Series.bound(Series.UNDERFLOW));
    }
}
