package io.github.eesrk.model.internal.graph;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;

/** A node as a formula, for messages. What lies deep inside it is left out. */
final class FormulaText {

    private static final int DEPTH = 3;

    private final Graph graph;
    private final IntFunction<String> variables;
    private final IntFunction<String> parameters;

    FormulaText(Graph graph, IntFunction<String> variables, IntFunction<String> parameters) {
        this.graph = graph;
        this.variables = variables;
        this.parameters = parameters;
    }

    String variable(int index) {
        return variables.apply(index);
    }

    String of(int node) {
        return of(node, 0);
    }

    private String of(int node, int depth) {
        if (depth == DEPTH && graph.arity(node) > 0) {
            return "...";
        }
        List<String> x = Arrays.stream(graph.operands(node))
                .mapToObj(operand -> of(operand, depth + 1))
                .toList();
        String infix = depth == 0 ? "%s %s %s" : "(%s %s %s)";
        return switch (graph.op(node)) {
            case CONSTANT -> Double.toString(graph.value(node));
            case INPUT ->
                graph.kind(node) == Input.TIME
                        ? "t"
                        : (graph.kind(node) == Input.STATE ? variables : parameters).apply(graph.index(node));
            case ADD -> String.format(infix, x.get(0), "+", x.get(1));
            case SUBTRACT -> String.format(infix, x.get(0), "-", x.get(1));
            case MULTIPLY -> String.format(infix, x.get(0), "*", x.get(1));
            case DIVIDE -> String.format(infix, x.get(0), "/", x.get(1));
            case NEGATE -> "-" + x.get(0);
            default -> graph.op(node).name().toLowerCase(Locale.ROOT) + "(" + String.join(", ", x) + ")";
        };
    }
}
