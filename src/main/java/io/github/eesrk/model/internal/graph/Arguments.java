package io.github.eesrk.model.internal.graph;

/** The numbers that a program reads. An array that it does not read may be empty. */
@SuppressWarnings("ArrayRecordComponent") // The arrays are lent, and it is never compared.
public record Arguments(
        double t, double[] parameters, double[] state, double[] vector, double[] parameterVector, double[] result) {

    private static final double[] UNUSED = {};

    public Arguments(double t, double[] parameters, double[] state) {
        this(t, parameters, state, UNUSED);
    }

    public Arguments(double t, double[] parameters, double[] state, double[] vector) {
        this(t, parameters, state, vector, UNUSED, UNUSED);
    }

    public double get(Input kind, int index) {
        return switch (kind) {
            case TIME -> t;
            case PARAMETER -> parameters[index];
            case STATE -> state[index];
            case VECTOR -> vector[index];
            case PARAMETER_VECTOR -> parameterVector[index];
            case RESULT -> result[index];
            case UNIFORM -> throw new IllegalArgumentException("only lanes have uniforms");
        };
    }

    /** Interprets a node, given the values of the nodes before it. A scatter has no effect here. */
    public double value(Graph graph, int node, double[] values) {
        Op op = graph.op(node);
        double a = op.arity() > 0 ? values[graph.operand(node, 0)] : 0;
        double b = op.arity() > 1 ? values[graph.operand(node, 1)] : 0;
        return switch (op) {
            case CONSTANT -> graph.value(node);
            case INPUT -> get(graph.kind(node), graph.index(node));
            case LIST, SCATTER -> 0;
            case SEARCH -> Tables.search(graph.list(node), b);
            case ITEM -> Tables.item(graph.list(node), b);
            case PICK -> Tables.pick(graph.list(node), b, parameters);
            case PICK_CHANGE -> Tables.pick(graph.list(node), b, parameterVector);
            default -> op.compute(a, b, op.arity() > 2 ? values[graph.operand(node, 2)] : 0);
        };
    }

    /** Interprets every node. */
    public double[] values(Graph graph) {
        double[] values = new double[graph.size()];
        for (int node = 0; node < values.length; node++) {
            values[node] = value(graph, node, values);
        }
        return values;
    }
}
