package io.github.eesrk.model.internal.graph;

import java.lang.reflect.Method;
import java.util.Arrays;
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

    /** A derivative, and the set of inputs that it is taken by. Where it is not finite, its limit stands in. */
    LIMIT(2, Functions.class, "first"),

    // A list of numbers, and the operations of Tables, whose first operand it is.
    LIST(0),
    SEARCH(2),
    ITEM(2),
    PICK(2),

    // What the two products make of a PICK. They read and add to the parameters' vector. No model holds them.
    PICK_CHANGE(2),
    SCATTER(3),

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

    @SuppressWarnings("ImmutableEnumChecker") // It is looked up once, by whichever thread comes first.
    private volatile @Nullable Method function;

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
        return compareTo(PICK) <= 0;
    }

    /** Whether its first operand is a {@link #LIST}. */
    public boolean readsList() {
        return compareTo(LIST) > 0 && compareTo(SCATTER) <= 0;
    }

    /** Whether the result can jump as that operand moves smoothly. The cut of atan2 is taken for a whole turn. */
    public boolean jumpsWith(int operand) {
        return switch (this) {
            case FLOOR, CEIL, RINT, SIGN, REMAINDER, LESS, LESS_OR_EQUAL, EQUAL, SEARCH, ITEM, PICK -> true;
            case COPY_SIGN -> operand == 1;
            case SELECT -> operand == 0;
            default -> false;
        };
    }

    /** Computes the result without generated code, which is slower. */
    public double apply(double... x) {
        return compute(x[0], arity > 1 ? x[1] : 0, arity > 2 ? x[2] : 0);
    }

    /** As {@link #apply}. Operands beyond the arity are ignored. */
    public double compute(double a, double b, double c) {
        return switch (this) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case NEGATE -> -a;
            // Switches are sought with these, so they are spared the reflection.
            case ABS -> Math.abs(a);
            case FLOOR -> Math.floor(a);
            case SIN -> Trigonometry.sin(a);
            case LESS -> Functions.less(a, b);
            case LESS_OR_EQUAL -> Functions.lessOrEqual(a, b);
            case SELECT -> Functions.select(a, b, c);
            default -> call(Arrays.copyOf(new Object[] {a, b, c}, arity));
        };
    }

    private double call(Object[] arguments) {
        try {
            Method known = function;
            if (known == null) {
                Class<?>[] types = new Class<?>[arity];
                Arrays.fill(types, double.class);
                known = Objects.requireNonNull(owner).getMethod(method, types);
                function = known;
            }
            return (Double) known.invoke(null, arguments);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot compute " + this, e);
        }
    }
}
