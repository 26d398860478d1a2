package io.github.eesrk.model.internal.graph;

import java.util.BitSet;
import java.util.function.IntPredicate;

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

    /** The length of an array that holds every input of this kind that is read. */
    public int extent(Input kind) {
        int extent = 0;
        for (int node = 0; node < graph.size(); node++) {
            if (graph.op(node) == Op.INPUT && graph.kind(node) == kind) {
                extent = Math.max(extent, graph.index(node) + 1);
            } else if (graph.op(node) == Op.PICK && kind == Input.PARAMETER) {
                extent = Math.max(extent, graph.parametersAt(node).max().orElse(-1) + 1);
            }
        }
        return extent;
    }

    public boolean holds(Op op) {
        for (int node = 0; node < graph.size(); node++) {
            if (graph.op(node) == op) {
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
        return outputsAmong(new Arguments(0, parameters, new double[0]).values(graph));
    }

    /** Picks the outputs from the values of all nodes. */
    public double[] outputsAmong(double[] values) {
        double[] results = new double[outputs.length];
        for (int i = 0; i < results.length; i++) {
            results[i] = values[outputs[i]];
        }
        return results;
    }

    /** The parameters that can move the place of a jump. */
    public BitSet switchingParameters() {
        return switchingParameters(node -> false);
    }

    /** The parameters that can move the place of a jump, other than the jumps of the located nodes. */
    public BitSet switchingParameters(IntPredicate located) {
        BitSet parameters = new BitSet();
        boolean[] switching = new boolean[graph.size()];
        for (int node = graph.size() - 1; node >= 0; node--) {
            Op op = graph.op(node);
            for (int i = 0; i < op.arity(); i++) {
                // Between its jumps, only a remainder changes with an operand that makes it jump.
                boolean moves = op.jumpsWith(i)
                        ? !located.test(node) || (switching[node] && op == Op.REMAINDER)
                        : switching[node];
                switching[graph.operand(node, i)] |= moves;
            }
            if (switching[node]) {
                graph.parametersAt(node).forEach(parameters::set);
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
