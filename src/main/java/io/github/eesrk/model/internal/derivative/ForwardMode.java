package io.github.eesrk.model.internal.derivative;

import static io.github.eesrk.model.internal.graph.Graph.NONE;

import io.github.eesrk.model.internal.graph.Graph;
import io.github.eesrk.model.internal.graph.Input;
import io.github.eesrk.model.internal.graph.Op;

/**
 * Adds to a graph the derivatives of its nodes along a direction.
 *
 * <p>In √max(x, 0) at a negative x, an infinite slope meets an operand that does not move. So each node gets the
 * condition under which it moves, and such a slope counts only then.
 */
final class ForwardMode {

    private final Graph graph;
    private final Partials partials;
    private final int[] moves;
    private final int[] tangents;

    /** Covers the nodes that the graph has now. */
    ForwardMode(Graph graph) {
        this.graph = graph;
        this.moves = new int[graph.size()];
        this.tangents = new int[graph.size()];
        this.partials = new Partials(graph);
    }

    /** The derivatives of the outputs. With an empty direction for them, the parameters are fixed. */
    int[] along(int[] stateDirection, int[] parameterDirection, int[] outputs) {
        for (int node = 0; node < tangents.length; node++) {
            tangents[node] = NONE;
            moves[node] = NONE;
            if (graph.op(node) == Op.INPUT) {
                seed(node, stateDirection, parameterDirection);
            } else if (Partials.chooses(graph.op(node))) {
                choose(node);
            } else {
                chain(node);
            }
        }
        int[] derivatives = new int[outputs.length];
        for (int i = 0; i < outputs.length; i++) {
            derivatives[i] = partials.orZero(tangents[outputs[i]]);
        }
        return derivatives;
    }

    private void seed(int node, int[] stateDirection, int[] parameterDirection) {
        if (graph.kind(node) == Input.STATE) {
            tangents[node] = stateDirection[graph.index(node)];
            moves[node] = partials.always();
        } else if (graph.kind(node) == Input.PARAMETER && parameterDirection.length > 0) {
            tangents[node] = parameterDirection[graph.index(node)];
            moves[node] = tangents[node];
        }
    }

    private void choose(int node) {
        int a = graph.operand(node, graph.arity(node) - 2);
        int b = graph.operand(node, graph.arity(node) - 1);
        if (tangents[a] != NONE || tangents[b] != NONE) {
            tangents[node] = partials.chooseAs(node, partials.orZero(tangents[a]), partials.orZero(tangents[b]));
            moves[node] = partials.chooseAs(node, partials.orZero(moves[a]), partials.orZero(moves[b]));
        }
    }

    private void chain(int node) {
        Op op = graph.op(node);
        for (int i = 0; i < op.arity(); i++) {
            int operand = graph.operand(node, i);
            if (tangents[operand] != NONE && Partials.passes(op, i)) {
                int term = graph.multiply(partials.of(node, i), tangents[operand]);
                int counted = Partials.isSingular(op) ? partials.onlyIf(moves[operand], term) : term;
                tangents[node] = partials.plus(tangents[node], counted);
                moves[node] = partials.either(moves[node], moves[operand]);
            }
        }
    }
}
