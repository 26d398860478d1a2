package io.github.eesrk.model.internal.switches;

import io.github.eesrk.model.internal.derivative.Derivatives;
import io.github.eesrk.model.internal.graph.Graph;
import io.github.eesrk.model.internal.graph.Op;
import io.github.eesrk.model.internal.graph.Program;
import io.github.eesrk.model.internal.graph.Tables;

/**
 * The operations that are smooth only piece by piece. Each passes from one piece to the next where a smooth function of
 * its operands a and b, its guard, crosses a threshold.
 */
final class Pieces {

    private Pieces() {}

    static boolean has(Op op) {
        return switch (op) {
            case LESS, LESS_OR_EQUAL, MIN, MAX, ABS, SIGN, COPY_SIGN, ATAN2 -> true;
            case FLOOR, CEIL, RINT, REMAINDER, SEARCH -> true;
            default -> false;
        };
    }

    /** A number that tells the node's pieces apart, and is monotonic in each operand. */
    static double of(Graph graph, int node, double a, double b) {
        Op op = graph.op(node);
        return switch (op) {
            case MIN, MAX -> a < b ? 1 : 0;
            case ABS, ATAN2 -> a < 0 ? 1 : 0;
            case COPY_SIGN -> (a < 0 ? 2 : 0) + Math.copySign(0.5, b);
            case REMAINDER -> Math.rint((a - Math.IEEEremainder(a, b)) / b);
            case SEARCH -> Tables.search(graph.list(node), b);
            default -> op.compute(a, b, 0);
        };
    }

    /** The node's piece in an evaluation of its graph. */
    static double of(Graph graph, int node, double[] values) {
        return of(graph, node, values[graph.operand(node, 0)], values[graph.operand(node, graph.arity(node) - 1)]);
    }

    static boolean differ(double piece, double other) {
        return piece != other && !(Double.isNaN(piece) && Double.isNaN(other));
    }

    /** The gradient of the node's guard by so many components, so many parameters and the time, for a weight of 1. */
    static Program guardGradient(Graph source, int node, int dimension, int parameterCount) {
        Graph graph = new Graph();
        int[] operands = new Program(source, source.operands(node)).copyInto(graph);
        int a = operands[0];
        int b = operands[operands.length - 1];
        int guard = switch (source.op(node)) {
            case LESS, LESS_OR_EQUAL, MIN, MAX -> graph.subtract(a, b);
            case REMAINDER -> graph.apply(Op.DIVIDE, a, b);
            case COPY_SIGN, SEARCH -> b;
            default -> a;
        };
        return Derivatives.gradient(new Program(graph, guard), dimension, parameterCount);
    }

    static double guard(Op op, double a, double b) {
        return switch (op) {
            case LESS, LESS_OR_EQUAL, MIN, MAX -> a - b;
            case REMAINDER -> a / b;
            case COPY_SIGN, SEARCH -> b;
            default -> a;
        };
    }

    static double guard(Graph graph, int node, double[] values) {
        return guard(
                graph.op(node), values[graph.operand(node, 0)], values[graph.operand(node, graph.arity(node) - 1)]);
    }

    /** The nearest threshold above a value of the guard, for the side 1, or below it, for -1. */
    static double threshold(Graph graph, int node, double guard, int side) {
        return switch (graph.op(node)) {
            case FLOOR -> Math.floor(guard) + Math.max(side, 0);
            case CEIL -> Math.ceil(guard) + Math.min(side, 0);
            case RINT, REMAINDER -> Math.rint(guard) + 0.5 * side;
            case SEARCH -> Tables.item(graph.list(node), Tables.search(graph.list(node), guard) + Math.max(side, 0));
            default -> 0;
        };
    }
}
