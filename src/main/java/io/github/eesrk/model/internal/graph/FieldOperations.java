package io.github.eesrk.model.internal.graph;

import org.hipparchus.CalculusFieldElement;
import org.hipparchus.special.Erf;

/** A graph's operations on the elements of any Field. Branches are decided by the real parts. */
public final class FieldOperations {

    /** Below this, erf is its Taylor series: Hipparchus's passes through a root, and loses its derivatives at 0. */
    private static final double SMALL = 0.01;

    private FieldOperations() {}

    /** Computes a node from the values of the nodes before it. */
    public static <T extends CalculusFieldElement<T>> T apply(Graph graph, int node, T[] values) {
        Op op = graph.op(node);
        T a = values[graph.operand(node, 0)];
        if (op.arity() == 1) {
            return unary(op, a);
        }
        int second = graph.operand(node, 1);
        if (op == Op.SELECT) {
            return values[a.getReal() != 0 ? second : graph.operand(node, 2)];
        }
        return graph.isConstant(second) ? withConstant(op, a, values[second]) : binary(op, a, values[second]);
    }

    public static <T extends CalculusFieldElement<T>> T unary(Op op, T a) {
        return switch (op) {
            case NEGATE -> a.negate();
            case ABS -> a.abs();
            case SQRT -> a.sqrt();
            case CBRT -> a.cbrt();
            case EXP -> a.exp();
            case EXPM1 -> a.expm1();
            case LOG -> a.log();
            case LOG1P -> a.log1p();
            case LOG10 -> a.log10();
            case SIN -> a.sin();
            case COS -> a.cos();
            case TAN -> a.tan();
            case ASIN -> a.asin();
            case ACOS -> a.acos();
            case ATAN -> a.atan();
            case SINH -> a.sinh();
            case COSH -> a.cosh();
            case TANH -> a.tanh();
            case ASINH -> a.asinh();
            case ACOSH -> a.acosh();
            case ATANH -> a.atanh();
            case ERF -> a.norm() < SMALL ? smallErf(a) : Erf.erf(a);
            case ERFC -> a.norm() < SMALL ? smallErf(a).negate().add(1) : Erf.erfc(a);
            case FLOOR -> a.floor();
            case CEIL -> a.ceil();
            case RINT -> a.rint();
            case SIGN -> a.sign();
            default -> throw new IllegalArgumentException(op + " is not a model's function of one number");
        };
    }

    /** A constant is cheaper as a double, and only so may it be the exponent of a negative base. */
    private static <T extends CalculusFieldElement<T>> T withConstant(Op op, T a, T constant) {
        double b = constant.getReal();
        return switch (op) {
            case ADD -> a.add(b);
            case SUBTRACT -> a.subtract(b);
            case MULTIPLY -> a.multiply(b);
            case DIVIDE -> a.divide(b);
            case POW -> b == (int) b ? a.pow((int) b) : a.pow(b);
            default -> binary(op, a, constant);
        };
    }

    private static <T extends CalculusFieldElement<T>> T binary(Op op, T a, T b) {
        return switch (op) {
            case ADD -> a.add(b);
            case SUBTRACT -> a.subtract(b);
            case MULTIPLY -> a.multiply(b);
            case DIVIDE -> a.divide(b);
            case MIN -> a.isNaN() || a.getReal() <= b.getReal() ? a : b;
            case MAX -> a.isNaN() || a.getReal() >= b.getReal() ? a : b;
            case ROOT -> root(a, (int) b.getReal());
            case POW -> a.pow(b);
            case HYPOT -> a.hypot(b);
            case ATAN2 -> a.atan2(b);
            case COPY_SIGN -> a.copySign(b);
            case REMAINDER -> a.remainder(b);
            case LESS -> a.newInstance(Functions.less(a.getReal(), b.getReal()));
            case LESS_OR_EQUAL -> a.newInstance(Functions.lessOrEqual(a.getReal(), b.getReal()));
            case EQUAL -> a.newInstance(Functions.equal(a.getReal(), b.getReal()));
            default -> throw new IllegalArgumentException(op + " is not a model's function of two numbers");
        };
    }

    /** Not every Field takes an odd root of a negative number. */
    private static <T extends CalculusFieldElement<T>> T root(T a, int n) {
        return a.getReal() < 0 && n % 2 != 0 ? a.negate().rootN(n).negate() : a.rootN(n);
    }

    private static <T extends CalculusFieldElement<T>> T smallErf(T x) {
        T z = x.square();
        T series = z.divide(216).subtract(1.0 / 42).multiply(z).add(0.1).multiply(z);
        return series.subtract(1.0 / 3).multiply(z).add(1).multiply(x).multiply(2 / Math.sqrt(Math.PI));
    }
}
