package io.github.eesrk.model;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.model.internal.code.Kernel;
import io.github.eesrk.model.internal.code.Lazy;
import io.github.eesrk.model.internal.derivative.ReverseMode;
import io.github.eesrk.model.internal.graph.FieldOperations;
import io.github.eesrk.model.internal.graph.Graph;
import io.github.eesrk.model.internal.graph.Input;
import io.github.eesrk.model.internal.graph.Op;
import io.github.eesrk.model.internal.graph.Program;
import io.github.eesrk.model.internal.graph.ProgramText;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.Arrays;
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
    private final transient Lazy<Kernel> gradient;

    Quantities(int dimension, int parameterCount, Program program) {
        this.dimension = dimension;
        this.parameterCount = parameterCount;
        this.program = program;
        this.kernel = new Lazy<>(() -> Kernel.of(program));
        this.gradient = new Lazy<>(() -> Kernel.of(weightedGradient()));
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
        Graph graph = program.graph();
        T[] values = MathArrays.buildArray(t.getField(), graph.size());
        for (int node = 0; node < values.length; node++) {
            if (graph.isConstant(node)) {
                values[node] = t.newInstance(graph.value(node));
            } else if (graph.op(node) == Op.INPUT) {
                Input kind = graph.kind(node);
                values[node] = kind == Input.TIME ? t : (kind == Input.STATE ? y : parameters)[graph.index(node)];
                Objects.requireNonNull(values[node], "a component or a parameter is null");
            } else if (values instanceof Expression[] expressions) {
                expressions[node] = recorded(graph, node, expressions);
            } else {
                values[node] = FieldOperations.apply(graph, node, values);
            }
        }
        T[] results = MathArrays.buildArray(t.getField(), size());
        for (int i = 0; i < results.length; i++) {
            results[i] = values[program.output(i)];
        }
        return results;
    }

    /**
     * Returns the weights times the Jacobian by the state, and adds the weights times the Jacobian by the parameters to
     * a sum, which may be for the first parameters only.
     */
    double[] pullBack(double t, double[] y, double[] parameters, double[] weights, double[] parameterSum) {
        checkArguments(y.length, parameters.length);
        Sizes.check("vector", weights.length, size());
        double[] all = new double[dimension + parameterCount];
        gradient.get().run(t, parameters, y, weights, Kernel.UNUSED, all);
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

    private Program weightedGradient() {
        Graph graph = new Graph();
        int[] outputs = program.copyInto(graph);
        int[] inputs = Arrays.copyOf(graph.inputs(Input.STATE, dimension), dimension + parameterCount);
        System.arraycopy(graph.inputs(Input.PARAMETER, parameterCount), 0, inputs, dimension, parameterCount);
        int[] terms = ReverseMode.gradient(graph, outputs, graph.inputs(Input.VECTOR, size()), inputs);
        Arrays.setAll(terms, i -> terms[i] == Graph.NONE ? graph.constant(0) : terms[i]);
        return new Program(graph, terms);
    }

    private static Expression recorded(Graph graph, int node, Expression[] values) {
        Expression[] operands = new Expression[graph.arity(node)];
        for (int i = 0; i < operands.length; i++) {
            operands[i] = values[graph.operand(node, i)];
        }
        return Expression.apply(graph.op(node), operands);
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
