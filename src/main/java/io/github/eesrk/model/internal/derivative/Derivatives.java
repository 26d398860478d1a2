package io.github.eesrk.model.internal.derivative;

import static io.github.eesrk.model.internal.graph.Graph.NONE;

import io.github.eesrk.model.internal.graph.Graph;
import io.github.eesrk.model.internal.graph.Input;
import io.github.eesrk.model.internal.graph.Program;
import java.util.Arrays;

/** The programs that follow from another by differentiation. */
public final class Derivatives {

    private static final int[] FIXED = {};

    private Derivatives() {}

    /** Hamilton's equations for the state (q, p), in a graph of at most so many nodes. */
    public static Program hamiltonsEquations(Program energy, int freedoms, int limit) {
        Graph graph = new Graph(limit);
        int[] outputs = energy.copyInto(graph);
        int[] weights = {graph.constant(1)};
        int[] gradient = ReverseMode.gradient(graph, outputs, weights, graph.inputs(Input.STATE, 2 * freedoms));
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
        ForwardMode mode = new ForwardMode(graph);
        int[] state = graph.inputs(Input.STATE, dimension * (vectors + 1));
        int[] outputs = Arrays.copyOf(rates, state.length);
        for (int start = dimension; start < state.length; start += dimension) {
            int[] vector = Arrays.copyOfRange(state, start, start + dimension);
            System.arraycopy(mode.along(vector, FIXED, rates), 0, outputs, start, dimension);
        }
        return new Program(graph, outputs);
    }

    /** The Jacobians by the state and by the parameters, times the two vectors. */
    public static Program jacobianVectorProduct(Program equations, int parameterCount) {
        Graph graph = new Graph();
        int[] rates = equations.copyInto(graph);
        ForwardMode mode = new ForwardMode(graph);
        int[] vector = graph.inputs(Input.VECTOR, rates.length);
        return new Program(graph, mode.along(vector, graph.inputs(Input.PARAMETER_VECTOR, parameterCount), rates));
    }

    /** The result and then the parameters' vector, each increased by the vector times its Jacobian. */
    public static Program vectorJacobianProduct(Program equations, int parameterCount) {
        Graph graph = new Graph();
        int[] rates = equations.copyInto(graph);
        int dimension = rates.length;
        int[] inputs = new int[dimension + parameterCount];
        int[] sums = new int[inputs.length];
        for (int i = 0; i < inputs.length; i++) {
            boolean state = i < dimension;
            int index = state ? i : i - dimension;
            inputs[i] = graph.input(state ? Input.STATE : Input.PARAMETER, index);
            sums[i] = graph.input(state ? Input.RESULT : Input.PARAMETER_VECTOR, index);
        }
        int[] gradient = ReverseMode.gradient(graph, rates, graph.inputs(Input.VECTOR, dimension), inputs);
        for (int i = 0; i < sums.length; i++) {
            sums[i] = gradient[i] == NONE ? sums[i] : graph.add(sums[i], gradient[i]);
        }
        return new Program(graph, sums);
    }
}
