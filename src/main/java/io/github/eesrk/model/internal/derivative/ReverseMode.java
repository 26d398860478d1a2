package io.github.eesrk.model.internal.derivative;

import static io.github.eesrk.model.internal.graph.Graph.NONE;

import io.github.eesrk.model.internal.graph.Graph;
import io.github.eesrk.model.internal.graph.Op;
import java.util.Arrays;

/**
 * Adds to a graph the gradient of a weighted sum of its nodes.
 *
 * <p>A branch that is not taken may hold NaN, which a weight of 0 would not remove. So each node gets the condition
 * under which it counts, and a term that leaves a branch is selected by that condition.
 */
public final class ReverseMode {

    private final Graph graph;
    private final Partials partials;
    private final int variables;
    private final int[] counts;
    private final int[] adjoints;

    private ReverseMode(Graph graph, int variables) {
        this.graph = graph;
        this.variables = variables;
        this.counts = new int[graph.size()];
        Arrays.fill(counts, NONE);
        this.adjoints = counts.clone();
        this.partials = new Partials(graph);
    }

    /** The derivative of Σ weight × output by each input, or {@link Graph#NONE} where there is none. */
    public static int[] gradient(Graph graph, int[] outputs, int[] weights, int[] inputs) {
        int variables = 0;
        for (int input : inputs) {
            variables |= graph.reads(input);
        }
        ReverseMode mode = new ReverseMode(graph, variables);
        for (int i = 0; i < outputs.length; i++) {
            mode.counts[outputs[i]] = mode.partials.always();
            mode.adjoints[outputs[i]] = mode.partials.plus(mode.adjoints[outputs[i]], weights[i]);
        }
        mode.findConditions();
        mode.sweep();
        int[] gradient = new int[inputs.length];
        for (int i = 0; i < inputs.length; i++) {
            gradient[i] = mode.adjoints[inputs[i]];
        }
        return gradient;
    }

    private void findConditions() {
        int always = partials.always();
        for (int node = counts.length - 1; node >= 0; node--) {
            for (int i = 0; i < graph.arity(node); i++) {
                if (flows(node, i)) {
                    int operand = graph.operand(node, i);
                    int condition = graph.op(operand) == Op.INPUT ? always : condition(node, i);
                    counts[operand] = condition == always ? always : partials.either(counts[operand], condition);
                }
            }
        }
    }

    private void sweep() {
        for (int node = counts.length - 1; node >= 0; node--) {
            int weight = adjoints[node];
            if (graph.op(node) == Op.MULTIPLY && graph.operand(node, 0) == graph.operand(node, 1)) {
                // One term for a square, so that the half of a kinetic energy cancels.
                if (flows(node, 0)) {
                    pass(node, 0, graph.multiply(graph.add(weight, weight), graph.operand(node, 0)));
                }
                continue;
            }
            for (int i = 0; i < graph.arity(node); i++) {
                if (flows(node, i)) {
                    pass(
                            node,
                            i,
                            Partials.chooses(graph.op(node)) ? weight : graph.multiply(weight, partials.of(node, i)));
                }
            }
        }
    }

    private void pass(int node, int position, int term) {
        int operand = graph.operand(node, position);
        int condition = condition(node, position);
        int counted = condition == counts[operand] ? term : partials.onlyIf(condition, term);
        adjoints[operand] = partials.plus(adjoints[operand], counted);
    }

    private boolean flows(int node, int position) {
        return counts[node] != NONE
                && (graph.reads(graph.operand(node, position)) & variables) != 0
                && Partials.passes(graph.op(node), position);
    }

    /** When an operand counts by way of this node. */
    private int condition(int node, int position) {
        if (!Partials.chooses(graph.op(node))) {
            return counts[node];
        }
        int never = partials.orZero(NONE);
        return position == graph.arity(node) - 1
                ? partials.chooseAs(node, never, counts[node])
                : partials.chooseAs(node, counts[node], never);
    }
}
