package io.github.eesrk.model.internal.graph;

import java.util.BitSet;

/** A list of outputs, with a graph of just the nodes that they need, in the order of their making. Immutable. */
public final class Program {

    /** Says what a node becomes in another graph, given what its operands became. */
    @FunctionalInterface
    public interface Rewriter {
        int rewrite(Graph target, int node, int[] operands);
    }

    private final Graph graph = new Graph();
    private final int[] outputs;

    public Program(Graph source, int... outputs) {
        boolean[] needed = source.neededBy(outputs);
        int[] copies = new int[needed.length];
        for (int node = 0; node < needed.length; node++) {
            if (needed[node]) {
                copies[node] = graph.copy(source, node, source.operands(node, copies));
            }
        }
        this.outputs = lookUp(outputs, copies);
    }

    /** Only to be read. */
    public Graph graph() {
        return graph;
    }

    public int outputCount() {
        return outputs.length;
    }

    public int output(int index) {
        return outputs[index];
    }

    public boolean reads(Input kind) {
        for (int output : outputs) {
            if ((graph.reads(output) & kind.bit()) != 0) {
                return true;
            }
        }
        return false;
    }

    /** Repeats the program in another graph, and returns its outputs there. */
    public int[] copyInto(Graph target) {
        return copyInto(target, (same, node, operands) -> target.copy(graph, node, operands));
    }

    public Program rewritten(Rewriter rewriter) {
        Graph target = new Graph();
        return new Program(target, copyInto(target, rewriter));
    }

    /** Computes the outputs of a program that reads only parameters. */
    public double[] valuesAt(double[] parameters) {
        double[] values = new double[graph.size()];
        for (int node = 0; node < values.length; node++) {
            double[] x = new double[graph.arity(node)];
            for (int i = 0; i < x.length; i++) {
                x[i] = values[graph.operand(node, i)];
            }
            values[node] = switch (graph.op(node)) {
                case CONSTANT -> graph.value(node);
                case INPUT -> parameters[graph.index(node)];
                default -> graph.op(node).apply(x);
            };
        }
        double[] results = new double[outputs.length];
        for (int i = 0; i < results.length; i++) {
            results[i] = values[outputs[i]];
        }
        return results;
    }

    /** The parameters that can move the place of a jump. */
    public BitSet switchingParameters() {
        BitSet parameters = new BitSet();
        boolean[] switching = new boolean[graph.size()];
        for (int node = graph.size() - 1; node >= 0; node--) {
            for (int i = 0; i < graph.arity(node); i++) {
                switching[graph.operand(node, i)] |=
                        switching[node] || graph.op(node).jumpsWith(i);
            }
            if (switching[node] && graph.op(node) == Op.INPUT && graph.kind(node) == Input.PARAMETER) {
                parameters.set(graph.index(node));
            }
        }
        return parameters;
    }

    private int[] copyInto(Graph target, Rewriter rewriter) {
        int[] copies = new int[graph.size()];
        for (int node = 0; node < copies.length; node++) {
            copies[node] = rewriter.rewrite(target, node, graph.operands(node, copies));
        }
        return lookUp(outputs, copies);
    }

    private static int[] lookUp(int[] nodes, int[] translation) {
        int[] translated = new int[nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            translated[i] = translation[nodes[i]];
        }
        return translated;
    }
}
