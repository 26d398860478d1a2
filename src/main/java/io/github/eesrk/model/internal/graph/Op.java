package io.github.eesrk.model.internal.graph;

import java.lang.reflect.Method;
import java.util.Objects;
import org.hipparchus.special.Erf;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * What a node computes. Beyond plain arithmetic, that is one static method on doubles, which constant folding and all
 * generated code call alike. It is {@link Math}'s where the JIT has an intrinsic. Stored models hold these names.
 */
public enum Op {
    CONSTANT(0),
    INPUT(0),
    ADD(2),
    SUBTRACT(2),
    MULTIPLY(2),
    DIVIDE(2),
    NEGATE(1),
    ABS(1, Math.class, "abs"),
    MIN(2, Math.class, "min"),
    MAX(2, Math.class, "max"),
    SQRT(1, Math.class, "sqrt"),
    CBRT(1, FastMath.class, "cbrt"),
    ROOT(2, Functions.class, "root"),
    POW(2, Math.class, "pow"),
    HYPOT(2, FastMath.class, "hypot"),
    EXP(1, Math.class, "exp"),
    EXPM1(1, FastMath.class, "expm1"),
    LOG(1, Math.class, "log"),
    LOG1P(1, FastMath.class, "log1p"),
    LOG10(1, Math.class, "log10"),
    SIN(1, Trigonometry.class, "sin"),
    COS(1, Trigonometry.class, "cos"),
    TAN(1, Math.class, "tan"),
    ASIN(1, FastMath.class, "asin"),
    ACOS(1, FastMath.class, "acos"),
    ATAN(1, FastMath.class, "atan"),
    ATAN2(2, FastMath.class, "atan2"),
    SINH(1, FastMath.class, "sinh"),
    COSH(1, FastMath.class, "cosh"),
    TANH(1, FastMath.class, "tanh"),
    ASINH(1, FastMath.class, "asinh"),
    ACOSH(1, FastMath.class, "acosh"),
    ATANH(1, FastMath.class, "atanh"),
    ERF(1, Erf.class, "erf"),
    ERFC(1, Erf.class, "erfc"),
    FLOOR(1, Math.class, "floor"),
    CEIL(1, Math.class, "ceil"),
    RINT(1, Math.class, "rint"),
    SIGN(1, Math.class, "signum"),
    COPY_SIGN(2, Functions.class, "copySign"),
    REMAINDER(2, Math.class, "IEEEremainder"),
    LESS(2, Functions.class, "less"),
    LESS_OR_EQUAL(2, Functions.class, "lessOrEqual"),
    EQUAL(2, Functions.class, "equal"),
    SELECT(3, Functions.class, "select"),

    // The parts into which lanes break a sine or a cosine. No model holds them.
    QUARTER_TURNS(1, Trigonometry.class, "quarterTurns"),
    REDUCE(2, Trigonometry.class, "reduce"),
    NEAR_SIN(1, Trigonometry.class, "nearSin"),
    NEAR_COS(1, Trigonometry.class, "nearCos"),
    TURN(3, Trigonometry.class, "turn"),
    MEND_SIN(2, Trigonometry.class, "mendSin"),
    MEND_COS(2, Trigonometry.class, "mendCos");

    private final int arity;
    private final @Nullable Class<?> owner;
    private final String method;

    Op(int arity) {
        this(arity, null, "");
    }

    Op(int arity, @Nullable Class<?> owner, String method) {
        this.arity = arity;
        this.owner = owner;
        this.method = method;
    }

    public int arity() {
        return arity;
    }

    /** The class of the static method; null for arithmetic. */
    public @Nullable Class<?> owner() {
        return owner;
    }

    public String method() {
        return method;
    }

    /** Whether a model may hold it. */
    public boolean isOffered() {
        return compareTo(SELECT) <= 0;
    }

    /** Whether the result can jump as that operand moves smoothly. The cut of atan2 is taken for a whole turn. */
    public boolean jumpsWith(int operand) {
        return switch (this) {
            case FLOOR, CEIL, RINT, SIGN, REMAINDER, LESS, LESS_OR_EQUAL, EQUAL -> true;
            case COPY_SIGN -> operand == 1;
            case SELECT -> operand == 0;
            default -> false;
        };
    }

    /** Computes the result, slowly: this serves what is computed once. */
    public double apply(double... x) {
        return switch (this) {
            case ADD -> x[0] + x[1];
            case SUBTRACT -> x[0] - x[1];
            case MULTIPLY -> x[0] * x[1];
            case DIVIDE -> x[0] / x[1];
            case NEGATE -> -x[0];
            default -> call(x);
        };
    }

    private double call(double[] x) {
        Class<?>[] types = new Class<?>[arity];
        Object[] arguments = new Object[arity];
        for (int i = 0; i < arity; i++) {
            types[i] = double.class;
            arguments[i] = x[i];
        }
        try {
            Method function = Objects.requireNonNull(owner).getMethod(method, types);
            return (Double) function.invoke(null, arguments);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot compute " + this, e);
        }
    }
}
