package io.github.eesrk.model.internal.derivative;

import static io.github.eesrk.model.internal.graph.Graph.NONE;

import io.github.eesrk.model.internal.graph.Graph;
import io.github.eesrk.model.internal.graph.Input;
import io.github.eesrk.model.internal.graph.Op;
import io.github.eesrk.model.internal.graph.Program;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The programs that follow from another by differentiation. */
public final class Derivatives {

    private static final int STATE_AND_PARAMETERS = Input.STATE.bit() | Input.PARAMETER.bit();

    private Derivatives() {}

    /** Hamilton's equations for the state (q, p), in a graph of at most so many nodes. */
    public static Program hamiltonsEquations(Program energy, int freedoms, int limit) {
        Graph graph = new Graph(limit);
        int[] outputs = energy.copyInto(graph);
        int[] weights = {graph.constant(1)};
        int[] state = graph.inputs(Input.STATE, 2 * freedoms);
        ReverseMode mode = new ReverseMode(graph, outputs, weights, Input.STATE.bit());
        int[] gradient = Arrays.stream(state).map(mode::plainDerivativeBy).toArray();
        int[] rates = new int[2 * freedoms];
        for (int i = 0; i < freedoms; i++) {
            rates[i] = gradient[freedoms + i] == NONE ? graph.constant(0) : gradient[freedoms + i];
            rates[freedoms + i] = gradient[i] == NONE ? graph.constant(0) : graph.negate(gradient[i]);
        }
        return new Program(graph, rates);
    }

    /** The equations followed by their linearisation for each vector, in a graph of at most so many nodes. */
    public static Program tangentEquations(Program equations, int vectors, int limit) {
        int dimension = equations.outputCount();
        Graph graph = new Graph(limit);
        int[] rates = equations.copyInto(graph);
        ForwardMode mode = new ForwardMode(graph, rates, Input.STATE.bit());
        int[] state = graph.inputs(Input.STATE, dimension * (vectors + 1));
        int[] outputs = Arrays.copyOf(rates, state.length);
        for (int start = dimension; start < state.length; start += dimension) {
            int[] vector = Arrays.copyOfRange(state, start, start + dimension);
            System.arraycopy(mode.along(vector), 0, outputs, start, dimension);
        }
        return new Program(graph, outputs);
    }

    /** The Jacobians by the state and by the parameters, times the two vectors. */
    public static Program jacobianVectorProduct(Program equations, int parameterCount) {
        Graph graph = new Graph();
        int[] rates = equations.copyInto(graph);
        ForwardMode mode = new ForwardMode(graph, rates, parameterCount > 0 ? STATE_AND_PARAMETERS : Input.STATE.bit());
        return new Program(graph, mode.along(graph.inputs(Input.VECTOR, rates.length)));
    }

    /**
     * The result and then the parameters' vector, each increased by the vector times its Jacobian. Further outputs add
     * what the tables contribute. Every limit comes before the first sum, so that a kernel can still start afresh.
     */
    public static Program vectorJacobianProduct(Program equations, int parameterCount) {
        Graph graph = new Graph();
        int[] rates = equations.copyInto(graph);
        int dimension = rates.length;
        int[] inputs = joined(graph.inputs(Input.STATE, dimension), graph.inputs(Input.PARAMETER, parameterCount));
        int[] sums =
                joined(graph.inputs(Input.RESULT, dimension), graph.inputs(Input.PARAMETER_VECTOR, parameterCount));
        ReverseMode mode = new ReverseMode(graph, rates, graph.inputs(Input.VECTOR, dimension), STATE_AND_PARAMETERS);
        int[] leaves = joined(inputs, mode.picks());
        int[] terms = Arrays.stream(leaves).map(mode::derivativeBy).toArray();
        int[] outputs = new int[terms.length];
        for (int i = 0; i < outputs.length; i++) {
            if (i < sums.length) {
                outputs[i] = terms[i] == NONE ? sums[i] : graph.add(sums[i], terms[i]);
            } else {
                outputs[i] =
                        graph.apply(Op.SCATTER, graph.operand(leaves[i], 0), graph.operand(leaves[i], 1), terms[i]);
            }
        }
        return new Program(graph, outputs);
    }

    /** The vector times the Jacobian by the state, the parameters and the time, in that order. */
    public static Program gradient(Program functions, int dimension, int parameterCount) {
        Graph graph = new Graph();
        int[] outputs = functions.copyInto(graph);
        int[] inputs = joined(graph.inputs(Input.STATE, dimension), graph.inputs(Input.PARAMETER, parameterCount));
        int[] weights = graph.inputs(Input.VECTOR, outputs.length);
        int[] terms = ReverseMode.gradient(graph, outputs, weights, joined(inputs, graph.inputs(Input.TIME, 1)));
        Arrays.setAll(terms, i -> terms[i] == NONE ? graph.constant(0) : terms[i]);
        return new Program(graph, terms);
    }

    private static int[] joined(int[] first, int[] second) {
        return IntStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
    }
}
