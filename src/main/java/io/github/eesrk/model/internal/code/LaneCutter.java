package io.github.eesrk.model.internal.code;

import io.github.eesrk.model.internal.graph.Graph;
import io.github.eesrk.model.internal.graph.Input;
import io.github.eesrk.model.internal.graph.Op;
import io.github.eesrk.model.internal.graph.Program;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Cuts a program into loops that the JIT vectorises. It does so only where a loop's body is small and has no branch or
 * call, so an operation that needs either gets a loop to itself.
 *
 * <p>First the graph is cut into trees that each fit a loop. Then neighbouring trees are joined while they still fit.
 */
final class LaneCutter {

    /** In the JIT's own nodes, roughly. It unrolls up to 60, of which the loop's counter takes some. */
    static final int VECTORISED_SIZE = 50;

    /** A read or write of a column, as measured on JDK 17. On JDK 25 it is half as much. */
    private static final int ACCESS_SIZE = 6;

    private static final int NOT_VECTORISED = 1000;

    /** The nodes that a loop reads from columns or uniforms, computes, and writes to columns, each in order. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared, and a large model has 100,000.
    record LoopNodes(int[] read, int[] computed, int[] written) {}

    private record Use(int value, Op user) {}

    private final Graph graph;
    private final int budget;

    /** How often each node is an operand or an output. */
    private final int[] uses;

    private final boolean[] root;

    private LaneCutter(Program program, int budget) {
        this.graph = program.graph();
        this.budget = budget;
        this.uses = new int[graph.size()];
        this.root = new boolean[graph.size()];
        for (int i = 0; i < program.outputCount(); i++) {
            uses[program.output(i)]++;
            root[program.output(i)] = true;
        }
        for (int node = 0; node < graph.size(); node++) {
            for (int operand : distinctOperands(node)) {
                uses[operand]++;
            }
        }
    }

    static List<LoopNodes> cut(Program program, int budget) {
        LaneCutter cutter = new LaneCutter(program, budget);
        cutter.findRoots();
        return cutter.joinTrees();
    }

    private static int size(Op op) {
        return switch (op) {
            case ADD, SUBTRACT, MULTIPLY, DIVIDE, NEGATE, ABS, SQRT, MIN, MAX, FLOOR, CEIL, RINT -> 1;
            case QUARTER_TURNS -> 3;
            case REDUCE -> 11;
            case TURN -> 10;
            // Their bodies are ambiguous, but are known to be vectorised in a loop by themselves.
            case NEAR_SIN, NEAR_COS -> VECTORISED_SIZE - 2 * ACCESS_SIZE;
            default -> NOT_VECTORISED;
        };
    }

    private void findRoots() {
        int[] treeSize = new int[graph.size()];
        for (int node = 0; node < graph.size(); node++) {
            root[node] |= graph.arity(node) == 0 || (uses[node] > 1 && !isCheaperRepeated(node));
            while (graph.arity(node) > 0) {
                treeSize[node] = size(loopOf(List.of(node)));
                int largest = Graph.NONE;
                for (int operand : graph.operands(node)) {
                    if (!root[operand] && (largest == Graph.NONE || treeSize[operand] > treeSize[largest])) {
                        largest = operand;
                    }
                }
                if (largest == Graph.NONE || treeSize[node] <= budget) {
                    break;
                }
                root[largest] = true;
            }
        }
    }

    /** One quick operation on one column of input is done again in each loop, which spares a column. */
    private boolean isCheaperRepeated(int node) {
        int cost = 0;
        for (int operand : distinctOperands(node)) {
            cost += graph.arity(operand) == 0 ? readSize(operand) : NOT_VECTORISED;
        }
        Op op = graph.op(node);
        return cost <= ACCESS_SIZE && (op == Op.ADD || op == Op.SUBTRACT || op == Op.MULTIPLY || op == Op.NEGATE);
    }

    private List<LoopNodes> joinTrees() {
        List<LoopNodes> cuts = new ArrayList<>();
        List<Integer> roots = new ArrayList<>();
        for (int node = 0; node < graph.size(); node++) {
            if (root[node] && graph.arity(node) > 0) {
                roots.add(node);
                if (roots.size() > 1 && size(loopOf(roots)) > budget) {
                    cuts.add(loopOf(roots.subList(0, roots.size() - 1)));
                    roots = new ArrayList<>(List.of(node));
                }
            }
        }
        if (!roots.isEmpty()) {
            cuts.add(loopOf(roots));
        }
        return cuts;
    }

    private LoopNodes loopOf(List<Integer> roots) {
        Set<Integer> read = new HashSet<>();
        Set<Integer> computed = new HashSet<>(roots);
        Map<Integer, Integer> usesWithin = new HashMap<>();
        Deque<Integer> open = new ArrayDeque<>(roots);
        while (!open.isEmpty()) {
            for (int operand : distinctOperands(open.pop())) {
                usesWithin.merge(operand, 1, Integer::sum);
                if (root[operand] && !computed.contains(operand)) {
                    read.add(operand);
                } else if (computed.add(operand)) {
                    open.push(operand);
                }
            }
        }
        List<Integer> written = new ArrayList<>(roots);
        written.removeIf(node -> usesWithin.getOrDefault(node, 0) == uses[node]);
        return new LoopNodes(sorted(read), sorted(computed), sorted(written));
    }

    private static int[] sorted(Collection<Integer> nodes) {
        int[] sorted = new int[nodes.size()];
        int count = 0;
        for (int node : nodes) {
            sorted[count++] = node;
        }
        Arrays.sort(sorted);
        return sorted;
    }

    private int size(LoopNodes cut) {
        int size = ACCESS_SIZE * cut.written.length;
        for (int node : cut.read) {
            size += readSize(node);
        }
        for (int node : cut.computed) {
            size += size(graph.op(node));
        }
        return size <= budget && isAmbiguous(cut) ? NOT_VECTORISED : size;
    }

    /**
     * JDK 17 matches the unrolled copies of a body by following each value to its users. Where two users do the same
     * operation it can mismatch them, and then leaves the loop scalar. A shared operand tells users apart.
     */
    private boolean isAmbiguous(LoopNodes cut) {
        Set<Use> seen = new HashSet<>();
        for (int node : cut.computed) {
            int[] operands = distinctOperands(node);
            if (readSize(operands[0]) == 0 || readSize(operands[operands.length - 1]) == 0) {
                continue;
            }
            for (int operand : operands) {
                if (!seen.add(new Use(operand, graph.op(node)))) {
                    return true;
                }
            }
        }
        return false;
    }

    private int readSize(int node) {
        boolean shared = graph.isConstant(node) || (graph.op(node) == Op.INPUT && graph.kind(node) == Input.UNIFORM);
        return shared ? 0 : ACCESS_SIZE;
    }

    /** A square uses its operand once. */
    private int[] distinctOperands(int node) {
        int[] operands = graph.operands(node);
        return operands.length == 2 && operands[0] == operands[1] ? new int[] {operands[0]} : operands;
    }
}
