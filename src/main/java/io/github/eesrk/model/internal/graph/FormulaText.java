package io.github.eesrk.model.internal.graph;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** A node as a formula in t, y[i] and p[k], for messages. What lies deep inside it is left out. */
final class FormulaText {

    private static final int DEPTH = 3;

    private FormulaText() {}

    static String of(Graph graph, int node) {
        return of(graph, node, 0);
    }

    private static String of(Graph graph, int node, int depth) {
        if (depth == DEPTH && graph.arity(node) > 0) {
            return "...";
        }
        List<String> x = Arrays.stream(graph.operands(node))
                .mapToObj(operand -> of(graph, operand, depth + 1))
                .toList();
        String infix = depth == 0 ? "%s %s %s" : "(%s %s %s)";
        return switch (graph.op(node)) {
            case CONSTANT -> Double.toString(graph.value(node));
            case INPUT ->
                graph.kind(node) == Input.TIME
                        ? "t"
                        : (graph.kind(node) == Input.STATE ? "y[" : "p[") + graph.index(node) + "]";
            case ADD -> String.format(infix, x.get(0), "+", x.get(1));
            case SUBTRACT -> String.format(infix, x.get(0), "-", x.get(1));
            case MULTIPLY -> String.format(infix, x.get(0), "*", x.get(1));
            case DIVIDE -> String.format(infix, x.get(0), "/", x.get(1));
            case NEGATE -> "-" + x.get(0);
            default -> graph.op(node).name().toLowerCase(Locale.ROOT) + "(" + String.join(", ", x) + ")";
        };
    }
}
