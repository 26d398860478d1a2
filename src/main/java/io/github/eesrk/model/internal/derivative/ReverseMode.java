package io.github.eesrk.model.internal.derivative;

import static io.github.eesrk.model.internal.graph.Graph.NONE;

import io.github.eesrk.model.internal.graph.Graph;
import io.github.eesrk.model.internal.graph.Input;
import io.github.eesrk.model.internal.graph.Op;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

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
    private final boolean singular;
    private final int[] counts;
    private final int[] adjoints;

    /** Differentiates Σ weight × output by a set of inputs. */
    ReverseMode(Graph graph, int[] outputs, int[] weights, int variables) {
        this.graph = graph;
        this.variables = variables;
        this.singular = Singularities.mayBeHidden(graph, outputs, variables);
        this.counts = new int[graph.size()];
        Arrays.fill(counts, NONE);
        this.adjoints = counts.clone();
        this.partials = new Partials(graph, ForwardMode.drifts(graph, outputs, variables));
        for (int i = 0; i < outputs.length; i++) {
            counts[outputs[i]] = partials.always();
            adjoints[outputs[i]] = partials.plus(adjoints[outputs[i]], weights[i]);
        }
        findConditions();
        sweep();
    }

    /** The derivative of Σ weight × output by each input, or {@link Graph#NONE} where there is none. */
    public static int[] gradient(Graph graph, int[] outputs, int[] weights, int[] inputs) {
        int variables = 0;
        for (int input : inputs) {
            variables |= graph.reads(input);
        }
        ReverseMode mode = new ReverseMode(graph, outputs, weights, variables);
        Map<Integer, Integer> byTables = new HashMap<>();
        for (int pick : mode.picks()) {
            int picked = graph.apply(Op.ITEM, graph.operands(pick));
            int weight = mode.derivativeBy(pick);
            graph.parametersAt(pick).distinct().forEach(k -> {
                int term = mode.partials.onlyIf(graph.apply(Op.EQUAL, picked, graph.constant(k)), weight);
                byTables.merge(graph.input(Input.PARAMETER, k), term, graph::add);
            });
        }
        int[] gradient = new int[inputs.length];
        Arrays.setAll(
                gradient,
                i -> mode.partials.plus(mode.derivativeBy(inputs[i]), byTables.getOrDefault(inputs[i], NONE)));
        return gradient;
    }

    /** The look-ups of parameters that the outputs change with. Each counts as an input of its own. */
    int[] picks() {
        return IntStream.range(0, adjoints.length)
                .filter(node ->
                        graph.op(node) == Op.PICK && adjoints[node] != NONE && (variables & Input.PARAMETER.bit()) != 0)
                .toArray();
    }

    /** The derivative by an input, with its limit where the formula fails. */
    int derivativeBy(int input) {
        boolean isParameter = graph.op(input) == Op.PICK || graph.kind(input) == Input.PARAMETER;
        int plain = plainDerivativeBy(input);
        return singular
                ? DerivativeLimits.marked(graph, plain, isParameter ? Input.PARAMETER.bit() : variables)
                : plain;
    }

    int plainDerivativeBy(int input) {
        return adjoints[input];
    }

    private void findConditions() {
        int always = partials.always();
        for (int node = counts.length - 1; node >= 0; node--) {
            for (int i = 0; i < graph.arity(node); i++) {
                if (flows(node, i)) {
                    int operand = graph.operand(node, i);
                    int condition =
                            graph.op(operand) == Op.INPUT || graph.op(operand) == Op.PICK ? always : condition(node, i);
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
