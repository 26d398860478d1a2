package io.github.eesrk.model.internal.graph;

import java.util.Arrays;
import java.util.Iterator;

/**
 * A program as text, which is its stored form. The first line lists the outputs. Each further line is a node, counted
 * from 0: {@code CONSTANT 0x1.8p1}, {@code INPUT STATE 0}, {@code LIST} and its numbers, or an operation and its operands, as in {@code ADD 0 1}.
 */
public final class ProgramText {

    private ProgramText() {}

    public static String write(Program program) {
        StringBuilder text = new StringBuilder("OUTPUTS");
        for (int i = 0; i < program.outputCount(); i++) {
            text.append(' ').append(program.output(i));
        }
        Graph graph = program.graph();
        for (int node = 0; node < graph.size(); node++) {
            text.append('\n').append(graph.op(node).name());
            if (graph.isConstant(node)) {
                text.append(' ').append(Double.toHexString(graph.value(node)));
            } else if (graph.op(node) == Op.INPUT) {
                text.append(' ').append(graph.kind(node).name()).append(' ').append(graph.index(node));
            } else if (graph.op(node) == Op.LIST) {
                for (double number : graph.list(node)) {
                    text.append(' ').append(Double.toHexString(number));
                }
            }
            for (int i = 0; i < graph.arity(node); i++) {
                text.append(' ').append(graph.operand(node, i));
            }
        }
        return text.toString();
    }

    /**
     * Reads a model's program, which must keep to its inputs and to a number of nodes.
     *
     * @throws RuntimeException if it does not, or is no program
     */
    public static Program read(String text, int dimension, int parameterCount, int limit) {
        Iterator<String> lines = text.lines().iterator();
        String[] outputs = lines.next().split(" ", -1);
        Graph graph = new Graph();
        int[] nodes = new int[16];
        int count = 0;
        for (; lines.hasNext(); count++) {
            String[] words = lines.next().split(" ", -1);
            Op op = Op.valueOf(words[0]);
            require(count < limit && op.isOffered(), words);
            if (count == nodes.length) {
                nodes = Arrays.copyOf(nodes, 2 * count);
            }
            nodes[count] = switch (op) {
                case CONSTANT -> graph.constant(Double.parseDouble(words[1]));
                case INPUT -> input(graph, words, dimension, parameterCount);
                case LIST ->
                    graph.listOf(Arrays.stream(words, 1, words.length)
                            .mapToDouble(Double::parseDouble)
                            .toArray());
                default -> {
                    require(words.length == 1 + op.arity(), words);
                    int[] operands = references(words, nodes, count);
                    for (int i = 0; i < operands.length; i++) {
                        require((graph.op(operands[i]) == Op.LIST) == (i == 0 && op.readsList()), words);
                    }
                    require(!op.readsList() || suits(op, graph.list(operands[0]), parameterCount), words);
                    yield graph.apply(op, operands);
                }
            };
        }
        return new Program(graph, references(outputs, nodes, count));
    }

    private static boolean suits(Op op, double[] list, int parameterCount) {
        for (int i = 0; i < list.length; i++) {
            boolean isIndex = list[i] >= Tables.NO_PARAMETER && list[i] < parameterCount;
            if ((op == Op.PICK && !isIndex) || (op == Op.SEARCH && i > 0 && !(list[i] > list[i - 1]))) {
                return false;
            }
        }
        return list.length > 0;
    }

    private static int input(Graph graph, String[] words, int dimension, int parameterCount) {
        Input kind = Input.valueOf(words[1]);
        int index = Integer.parseInt(words[2]);
        int count = switch (kind) {
            case TIME -> 1;
            case STATE -> dimension;
            case PARAMETER -> parameterCount;
            default -> 0;
        };
        require(index >= 0 && index < count, words);
        return graph.input(kind, index);
    }

    private static int[] references(String[] words, int[] nodes, int count) {
        int[] references = new int[words.length - 1];
        for (int i = 0; i < references.length; i++) {
            int line = Integer.parseInt(words[i + 1]);
            require(line >= 0 && line < count, words);
            references[i] = nodes[line];
        }
        return references;
    }

    private static void require(boolean valid, String[] words) {
        if (!valid) {
            throw new IllegalArgumentException("a model cannot hold the line " + String.join(" ", words));
        }
    }
}
