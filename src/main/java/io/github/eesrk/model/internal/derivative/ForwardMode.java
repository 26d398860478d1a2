package io.github.eesrk.model.internal.derivative;

import static io.github.eesrk.model.internal.graph.Graph.NONE;

import io.github.eesrk.model.internal.graph.Graph;
import io.github.eesrk.model.internal.graph.Input;
import io.github.eesrk.model.internal.graph.Op;
import io.github.eesrk.model.internal.graph.Tables;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Adds to a graph the derivatives of its nodes along a direction.
 *
 * <p>In √max(x, 0) at a negative x, an infinite derivative meets an operand that does not move. So each node gets the
 * condition under which it moves, and such a derivative counts only then.
 */
final class ForwardMode {

    private final Graph graph;
    private final int[] outputs;
    private final int variables;
    private final boolean[] covered;
    private final boolean singular;
    private final Partials partials;
    private final int[] moves;
    private final int[] tangents;

    /** Covers the outputs, and takes their derivatives by a set of inputs. */
    ForwardMode(Graph graph, int[] outputs, int variables) {
        this(graph, outputs, variables, drifts(graph, outputs, variables));
    }

    /** Without drifts it is to find them, and each is known before a later kink asks for it. */
    private ForwardMode(Graph graph, int[] outputs, int variables, int @Nullable [] drifts) {
        this.graph = graph;
        this.outputs = outputs;
        this.variables = variables;
        this.covered = graph.neededBy(outputs);
        this.singular = drifts != null && Singularities.mayBeHidden(graph, outputs, variables);
        this.moves = new int[covered.length];
        this.tangents = new int[covered.length];
        this.partials = new Partials(graph, drifts == null ? tangents : drifts);
    }

    /** The derivatives of the operands of all kinks, along {@link NearbyPoint#direction}. */
    static int[] drifts(Graph graph, int[] outputs, int variables) {
        boolean[] needed = graph.neededBy(outputs);
        int[] operands = IntStream.range(0, needed.length)
                .filter(node -> needed[node] && Partials.hasKink(graph.op(node)))
                .flatMap(node -> Arrays.stream(graph.operands(node)))
                .toArray();
        ForwardMode mode = new ForwardMode(graph, operands, variables, null);
        mode.sweep(node -> {
            if (graph.op(node) == Op.INPUT) {
                return graph.constant(NearbyPoint.direction(graph.kind(node), graph.index(node)));
            }
            double[] parts = Arrays.stream(graph.list(node))
                    .map(k -> k == Tables.NO_PARAMETER ? 0 : NearbyPoint.direction(Input.PARAMETER, (int) k))
                    .toArray();
            return graph.apply(Op.ITEM, graph.listOf(parts), graph.operand(node, 1));
        });
        return mode.tangents;
    }

    /** The derivatives of the outputs. If the parameters are among the variables, they change by their vector. */
    int[] along(int[] stateDirection) {
        sweep(node -> {
            if (graph.op(node) == Op.PICK) {
                return graph.apply(Op.PICK_CHANGE, graph.operands(node));
            }
            int index = graph.index(node);
            return graph.kind(node) == Input.STATE ? stateDirection[index] : graph.input(Input.PARAMETER_VECTOR, index);
        });
        int[] derivatives = new int[outputs.length];
        for (int i = 0; i < outputs.length; i++) {
            int derivative = partials.orZero(tangents[outputs[i]]);
            derivatives[i] = singular && graph.arity(derivative) > 0
                    ? DerivativeLimits.marked(graph, derivative, variables)
                    : derivative;
        }
        return derivatives;
    }

    private void sweep(IntUnaryOperator seed) {
        for (int node = 0; node < tangents.length; node++) {
            tangents[node] = NONE;
            moves[node] = NONE;
            Op op = graph.op(node);
            if (!covered[node] || (graph.reads(node) & variables) == 0) {
                continue;
            }
            if (op == Op.INPUT || (op == Op.PICK && (variables & Input.PARAMETER.bit()) != 0)) {
                tangents[node] = seed.applyAsInt(node);
                moves[node] = graph.reads(node) == Input.STATE.bit() ? partials.always() : tangents[node];
            } else if (Partials.chooses(op)) {
                choose(node);
            } else {
                chain(node);
            }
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
