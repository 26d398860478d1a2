package io.github.eesrk.model.internal.derivative;

import static io.github.eesrk.model.internal.graph.Graph.NONE;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.model.internal.graph.Graph;
import io.github.eesrk.model.internal.graph.Input;
import io.github.eesrk.model.internal.graph.Op;
import io.github.eesrk.model.internal.graph.Program;
import java.util.Arrays;
import java.util.Locale;

/** The terms g(t, y) w of equations that read the white noises w after their state. */
public final class NoiseTerms {

    private NoiseTerms() {}

    /** Refuses equations that are not linear in the noise, since they have no limit as the step shrinks. */
    public static void checkLinear(Program equations) {
        Graph graph = equations.graph();
        boolean[] noisy = new boolean[graph.size()];
        for (int node = 0; node < noisy.length; node++) {
            Op op = graph.op(node);
            noisy[node] =
                    op == Op.INPUT && graph.kind(node) == Input.STATE && graph.index(node) >= equations.outputCount();
            for (int i = 0; i < op.arity(); i++) {
                boolean linear = switch (op) {
                    case ADD, SUBTRACT, NEGATE -> true;
                    case MULTIPLY -> !noisy[node];
                    case DIVIDE -> i == 0;
                    case SELECT -> i > 0;
                    default -> false;
                };
                if (noisy[graph.operand(node, i)] && !linear) {
                    String place = switch (op) {
                        case MULTIPLY -> "both factors of a product";
                        case DIVIDE -> "a divisor";
                        case SELECT, LESS, LESS_OR_EQUAL, EQUAL -> "a condition";
                        default -> "the function " + op.name().toLowerCase(Locale.ROOT);
                    };
                    throw Checks.badArgument("the equations must be linear in the noise, but it enters " + place);
                }
                noisy[node] |= noisy[graph.operand(node, i)];
            }
        }
    }

    /** The Stratonovich form of Itô's equations: the drift less half the sum of (∂g/∂y) g over the noises. */
    public static Program stratonovich(Program ito, int noiseCount, int limit) {
        Graph graph = new Graph(limit);
        int[] original = ito.copyInto(graph);
        int[] rates = original.clone();
        int n = rates.length;
        boolean[] singular = new boolean[n];
        ForwardMode byNoise = new ForwardMode(graph, original, Input.STATE.bit());
        for (int k = 0; k < noiseCount; k++) {
            int[] direction = new int[n + noiseCount];
            Arrays.fill(direction, NONE);
            direction[n + k] = graph.constant(1);
            int[] g = Arrays.stream(byNoise.along(direction))
                    .map(node -> unmarked(graph, node))
                    .toArray();
            Arrays.setAll(direction, j -> j >= n || graph.is(g[j], 0) ? NONE : g[j]);
            int[] terms = new ForwardMode(graph, g, Input.STATE.bit()).along(direction);
            for (int i = 0; i < n; i++) {
                singular[i] |= graph.op(terms[i]) == Op.LIMIT;
                if (!graph.is(terms[i], 0)) {
                    rates[i] = graph.subtract(rates[i], graph.multiply(graph.constant(0.5), unmarked(graph, terms[i])));
                }
            }
        }
        // Lanes take a limit only at an output. It is needed where g = √y starts from zero.
        Arrays.setAll(rates, i -> singular[i] ? DerivativeLimits.marked(graph, rates[i], Input.STATE.bit()) : rates[i]);
        return new Program(graph, rates);
    }

    private static int unmarked(Graph graph, int node) {
        return graph.op(node) == Op.LIMIT ? graph.operand(node, 0) : node;
    }
}
