package io.github.eesrk.model;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.model.internal.code.Kernel;
import io.github.eesrk.model.internal.code.Lazy;
import io.github.eesrk.model.internal.derivative.Derivatives;
import io.github.eesrk.model.internal.derivative.FieldEvaluation;
import io.github.eesrk.model.internal.graph.Graph;
import io.github.eesrk.model.internal.graph.Input;
import io.github.eesrk.model.internal.graph.Program;
import io.github.eesrk.model.internal.graph.ProgramText;
import io.github.eesrk.model.internal.graph.Tables;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.util.MathArrays;

/**
 * Compiled functions of the time, the state and the parameters: an energy, a section's surface, or what a run should
 * report. Immutable, and threads may share it.
 */
public final class Quantities implements Serializable {

    @Serial
    private static final long serialVersionUID = 1L;

    final transient int dimension;
    final transient int parameterCount;
    final transient Program program;
    private final transient Lazy<Kernel> kernel;
    private final transient Lazy<Program> gradient;
    private final transient Lazy<Kernel> gradientKernel;

    Quantities(int dimension, int parameterCount, Program program) {
        this.dimension = dimension;
        this.parameterCount = parameterCount;
        this.program = program;
        this.kernel = new Lazy<>(() -> Kernel.of(program));
        this.gradient = new Lazy<>(() -> Derivatives.gradient(program, dimension, parameterCount));
        this.gradientKernel = new Lazy<>(() -> Kernel.of(gradient.get()));
    }

    /**
     * Records a definition by running it once.
     *
     * @param dimension the number of components of the state
     * @param parameterCount the number of parameters
     * @param definition returns the quantities, as many as it likes
     * @return the quantities
     * @throws MathIllegalArgumentException as {@link Model#of} does
     */
    public static Quantities of(int dimension, int parameterCount, Model.Equations definition) {
        Objects.requireNonNull(definition, "definition");
        Sizes.checkCounts(dimension, parameterCount);
        Graph graph = new Graph(Model.MAX_OPERATIONS);
        Expression[] results = definition.apply(
                variables(graph, Input.TIME, 1)[0],
                variables(graph, Input.STATE, dimension),
                variables(graph, Input.PARAMETER, parameterCount));
        Objects.requireNonNull(results, "the definition returned null");
        synchronized (graph) {
            int[] outputs = new int[results.length];
            for (int i = 0; i < outputs.length; i++) {
                if (results[i] == null) {
                    throw new NullPointerException("result " + i + " of the definition is null");
                }
                outputs[i] = results[i].nodeIn(graph);
            }
            return new Quantities(dimension, parameterCount, new Program(graph, outputs));
        }
    }

    /** {@return how many quantities there are} */
    public int size() {
        return program.outputCount();
    }

    /**
     * {@return all the quantities, in a new array}
     *
     * @param t the time
     * @param y the state
     * @param parameters the parameters
     */
    public double[] values(double t, double[] y, double... parameters) {
        checkArguments(y.length, parameters.length);
        double[] values = new double[size()];
        kernel.get().run(t, parameters, y, Kernel.UNUSED, Kernel.UNUSED, values);
        return values;
    }

    /**
     * {@return the only quantity}
     *
     * @param t the time
     * @param y the state
     * @param parameters the parameters
     * @throws org.hipparchus.exception.MathIllegalStateException unless there is exactly one
     */
    public double value(double t, double[] y, double... parameters) {
        if (size() != 1) {
            throw Checks.failedRun("there are " + size() + " quantities, so ask for their values");
        }
        return values(t, y, parameters)[0];
    }

    /**
     * {@return all the quantities over a Field} On expressions, that makes them part of another definition.
     *
     * @param <T> the type of the Field's elements
     * @param t the time
     * @param y the state
     * @param parameters the parameters
     */
    public <T extends CalculusFieldElement<T>> T[] evaluate(T t, T[] y, T[] parameters) {
        checkArguments(y.length, parameters.length);
        for (T[] numbers : List.of(y, parameters)) {
            for (T number : numbers) {
                Objects.requireNonNull(number, "a component or a parameter is null");
            }
        }
        if (!(t instanceof Expression time)) {
            return new FieldEvaluation<>(program, t, y, parameters).outputs(gradient::get);
        }
        Expression[] values = recorded(time, y, parameters);
        T[] results = MathArrays.buildArray(t.getField(), size());
        Arrays.setAll(results, i -> t.getField().getRuntimeClass().cast(values[program.output(i)]));
        return results;
    }

    /**
     * Returns the weights times the Jacobian by the state, and adds the weights times the Jacobian by the parameters to
     * a sum, which may be for the first parameters only.
     */
    double[] pullBack(double t, double[] y, double[] parameters, double[] weights, double[] parameterSum) {
        checkArguments(y.length, parameters.length);
        Sizes.check("vector", weights.length, size());
        double[] all = new double[dimension + parameterCount + 1];
        gradientKernel.get().run(t, parameters, y, weights, Kernel.UNUSED, all);
        for (int k = 0; k < parameterSum.length; k++) {
            parameterSum[k] += all[dimension + k];
        }
        return Arrays.copyOf(all, dimension);
    }

    static InvalidObjectException damaged(RuntimeException cause) {
        InvalidObjectException damaged = new InvalidObjectException("a stored model is damaged: " + cause.getMessage());
        damaged.initCause(cause);
        return damaged;
    }

    void checkArguments(int components, int parameters) {
        Sizes.check("state", components, dimension);
        Sizes.check("parameter list", parameters, parameterCount);
    }

    /** Repeats every node on the expressions of another definition. */
    private Expression[] recorded(Expression t, Object[] y, Object[] parameters) {
        Graph graph = program.graph();
        Expression[] values = new Expression[graph.size()];
        for (int node = 0; node < values.length; node++) {
            Expression[] x = Arrays.stream(graph.operands(node))
                    .mapToObj(operand -> values[operand])
                    .toArray(Expression[]::new);
            values[node] = switch (graph.op(node)) {
                case CONSTANT -> Expression.constant(graph.value(node));
                case INPUT ->
                    graph.kind(node) == Input.TIME
                            ? t
                            : (Expression) (graph.kind(node) == Input.STATE ? y : parameters)[graph.index(node)];
                case LIST -> t;
                case SEARCH, ITEM -> Lookups.of(graph.op(node), graph.list(node), x[1]);
                case PICK ->
                    Lookups.row(
                            Arrays.stream(graph.list(node))
                                    .mapToObj(k -> k == Tables.NO_PARAMETER
                                            ? Expression.constant(0)
                                            : (Expression) parameters[(int) k])
                                    .toArray(Expression[]::new),
                            x[1]);
                default -> Expression.apply(graph.op(node), x);
            };
        }
        return values;
    }

    private static Expression[] variables(Graph graph, Input kind, int count) {
        Expression[] variables = new Expression[count];
        for (int i = 0; i < count; i++) {
            variables[i] = Expression.at(graph, graph.input(kind, i));
        }
        return variables;
    }

    /** {@return the stored form: the two counts, and the operations as text} */
    @Serial
    private Object writeReplace() {
        return new Stored(dimension, parameterCount, ProgramText.write(program));
    }

    /**
     * Refuses a stream that goes round the stored form.
     *
     * @param in the stream
     * @throws InvalidObjectException always
     */
    @Serial
    private void readObject(ObjectInputStream in) throws InvalidObjectException {
        throw new InvalidObjectException("quantities are read through their stored form");
    }

    private record Stored(int dimension, int parameterCount, String program) implements Serializable {

        @Serial
        private Object readResolve() throws InvalidObjectException {
            try {
                Sizes.checkCounts(dimension, parameterCount);
                Program read = ProgramText.read(program, dimension, parameterCount, Model.MAX_OPERATIONS);
                return new Quantities(dimension, parameterCount, read);
            } catch (RuntimeException e) {
                throw damaged(e);
            }
        }
    }
}
