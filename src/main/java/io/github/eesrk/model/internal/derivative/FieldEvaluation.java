package io.github.eesrk.model.internal.derivative;

import io.github.eesrk.model.internal.graph.Arguments;
import io.github.eesrk.model.internal.graph.FieldOperations;
import io.github.eesrk.model.internal.graph.Graph;
import io.github.eesrk.model.internal.graph.Input;
import io.github.eesrk.model.internal.graph.Op;
import io.github.eesrk.model.internal.graph.Program;
import io.github.eesrk.model.internal.graph.Tables;
import java.util.Arrays;
import java.util.function.Supplier;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.analysis.differentiation.Derivative;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * One evaluation of a program over a Field. Ties are decided as in the compiled derivatives, and first derivatives that
 * the Field's own rules make NaN are replaced by their {@link DerivativeLimits}.
 */
public final class FieldEvaluation<T extends CalculusFieldElement<T>> {

    private static final int ALL = Input.TIME.bit() | Input.STATE.bit() | Input.PARAMETER.bit();

    private final Program program;
    private final Graph graph;
    private final T t;
    private final T[] y;
    private final T[] parameters;
    private final T[] values;
    private @Nullable NearbyPoint nearby;

    public FieldEvaluation(Program program, T t, T[] y, T[] parameters) {
        this.program = program;
        this.graph = program.graph();
        this.t = t;
        this.y = y;
        this.parameters = parameters;
        this.values = MathArrays.buildArray(t.getField(), graph.size());
    }

    /** The outputs. The supplier gives the program's {@link Derivatives#gradient}, which is seldom needed. */
    public T[] outputs(Supplier<Program> gradient) {
        for (int node = 0; node < values.length; node++) {
            values[node] = compute(node);
        }
        T[] outputs = MathArrays.buildArray(t.getField(), program.outputCount());
        for (int i = 0; i < outputs.length; i++) {
            T output = values[program.output(i)];
            boolean lost = isFirstOrder(output) && Double.isFinite(output.getReal()) && !isFinite(output);
            outputs[i] = lost ? linearized(i, gradient.get()) : output;
        }
        return outputs;
    }

    private T compute(int node) {
        Op op = graph.op(node);
        T a = op.arity() > 0 ? values[graph.operand(node, 0)] : t;
        T b = op.arity() > 1 ? values[graph.operand(node, 1)] : t;
        return switch (op) {
            case CONSTANT -> t.newInstance(graph.value(node));
            case INPUT ->
                switch (graph.kind(node)) {
                    case TIME -> t;
                    case STATE -> y[graph.index(node)];
                    default -> parameters[graph.index(node)];
                };
            case LIST -> t;
            case SEARCH -> t.newInstance(Tables.search(graph.list(node), b.getReal()));
            case ITEM -> t.newInstance(Tables.item(graph.list(node), b.getReal()));
            case PICK -> {
                int index = (int) Tables.item(graph.list(node), b.getReal());
                yield index == Tables.NO_PARAMETER ? t.getField().getZero() : parameters[index];
            }
            case LIMIT ->
                a.isNaN()
                        ? t.newInstance(DerivativeLimits.values(graph, point())[node])
                                .add(a.getAddendum())
                        : a;
            case MIN, MAX ->
                isTie(a.subtract(b)) ? (takesSecond(node) ? b : a) : FieldOperations.apply(graph, node, values);
            case ABS -> isTie(a) ? (takesSecond(node) ? a.negate() : a) : a.abs();
            case SQRT, CBRT, ROOT, POW -> isConstantZero(node, a, b) ? a : power(node, a, b);
            default -> FieldOperations.apply(graph, node, values);
        };
    }

    /** Hipparchus's derivative types lose even the value of a power of 0 or of infinity. */
    private T power(int node, T a, T b) {
        T power = FieldOperations.apply(graph, node, values);
        return power.isNaN() && power instanceof Derivative<?> derivative
                ? cast(derivative.withValue(graph.op(node).compute(a.getReal(), b.getReal(), 0)))
                : power;
    }

    private boolean isTie(T difference) {
        return difference.getReal() == 0 && !difference.isZero();
    }

    private boolean takesSecond(int node) {
        NearbyPoint sides = nearby;
        if (sides == null) {
            sides = new NearbyPoint(graph, point().values(graph));
            sides.evaluate(ALL, 1, false);
            nearby = sides;
        }
        return sides.takesSecond(node);
    }

    /**
     * Whether the node is a positive power of a zero that does not change, where an infinite derivative times 0 would
     * give NaN. It is not enough that the derivatives of the zero vanish, as those of x³ under a cube root do.
     */
    private boolean isConstantZero(int node, T a, T exponent) {
        if (!a.isZero() || (graph.arity(node) > 1 && !(exponent.getReal() > 0))) {
            return false;
        }
        int moved = (isConstant(t) ? 0 : Input.TIME.bit())
                | (Arrays.stream(y).allMatch(this::isConstant) ? 0 : Input.STATE.bit())
                | (Arrays.stream(parameters).allMatch(this::isConstant) ? 0 : Input.PARAMETER.bit());
        int base = graph.operand(node, 0);
        return moved == 0
                || graph.op(base) == Op.INPUT
                || !(a instanceof Derivative<?>)
                || new NearbyPoint(graph, point().values(graph)).evaluate(moved, 1, false)[base].mantissa() == 0;
    }

    /** An output, rebuilt from its value and its gradient by the inputs. */
    private T linearized(int output, Program gradient) {
        double[] weights = new double[program.outputCount()];
        weights[output] = 1;
        Arguments point = point();
        double[] row = DerivativeLimits.outputs(
                gradient, new Arguments(point.t(), point.parameters(), point.state(), weights));
        T sum = t.newInstance(values[program.output(output)].getReal());
        for (int j = 0; j < row.length; j++) {
            T input = j < y.length ? y[j] : j < row.length - 1 ? parameters[j - y.length] : t;
            if (row[j] != 0 && !isConstant(input)) {
                sum = sum.add(times(input.getAddendum(), row[j]));
            }
        }
        return sum;
    }

    /** An infinite factor spoils neither the value, nor the derivatives by variables that the change does not hold. */
    private T times(T change, double factor) {
        Object product = change instanceof Gradient gradient
                ? new Gradient(
                        0,
                        Arrays.stream(gradient.getGradient())
                                .map(d -> d == 0 ? 0 : d * factor)
                                .toArray())
                : ((Derivative<?>) change.multiply(factor)).withValue(0);
        return cast(product);
    }

    private T cast(Object number) {
        return t.getField().getRuntimeClass().cast(number);
    }

    private Arguments point() {
        return new Arguments(t.getReal(), reals(parameters), reals(y));
    }

    private double[] reals(T[] numbers) {
        return Arrays.stream(numbers).mapToDouble(T::getReal).toArray();
    }

    private boolean isConstant(T number) {
        return number.equals(t.newInstance(number.getReal()));
    }

    private boolean isFirstOrder(T number) {
        return number instanceof Derivative<?> derivative && derivative.getOrder() == 1;
    }

    /** Whether the derivatives are finite too. */
    private boolean isFinite(T number) {
        T zero = number.multiply(0);
        return zero.equals(zero.negate());
    }
}
