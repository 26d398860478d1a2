package io.github.eesrk.model.internal.code;

import static io.github.eesrk.model.internal.graph.Graph.NONE;
import static org.objectweb.asm.Opcodes.ALOAD;

import io.github.eesrk.model.internal.graph.Graph;
import io.github.eesrk.model.internal.graph.Input;
import io.github.eesrk.model.internal.graph.Op;
import io.github.eesrk.model.internal.graph.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Writes a program as straight code, in as many parts as it needs. The nodes keep the order in which the user's loops
 * made them, which keeps few values waiting, and an output is stored as soon as it is known.
 */
final class KernelWriter {

    /** This leaves room for what the JIT inlines. */
    private static final int PART_BYTES = GeneratedClass.LARGEST_COMPILED * 3 / 4;

    // About the bytes that it takes to push a value, to finish a statement, and to pass a value to a later part.
    private static final int OPERAND_BYTES = 5;
    private static final int STATEMENT_BYTES = 7;
    private static final int HANDOVER_BYTES = 9;

    // The arguments of Kernel.Part.run.
    private static final int TIME = 1;
    private static final int PARAMETERS = 3;
    private static final int STATE = 4;
    private static final int VECTOR = 5;
    private static final int PARAMETER_VECTOR = 6;
    private static final int RESULT = 7;
    private static final int WORK = 8;
    private static final int FIRST_VARIABLE = 9;

    private final Program program;
    private final Graph graph;
    private final int resultCount;

    /** A node to compute, or the complement of an output to store. */
    private final int[] statements;

    // For each node: the statement that last reads it, its variable in the current part, and its place in the work.
    private final int[] lastUse;
    private final int[] variable;
    private final int[] place;

    private final Slots work = new Slots();

    private KernelWriter(Program program, int resultCount) {
        this.program = program;
        this.graph = program.graph();
        this.resultCount = resultCount;
        this.statements = schedule(program, resultCount);
        this.lastUse = new int[graph.size()];
        this.variable = new int[graph.size()];
        Arrays.fill(variable, NONE);
        this.place = variable.clone();
        for (int s = 0; s < statements.length; s++) {
            for (int node : readBy(s)) {
                lastUse[node] = s;
            }
        }
    }

    /** The first outputs go to the result, and any others to the parameters' vector. */
    static Kernel write(Program program, int resultCount) {
        return write(program, resultCount, program);
    }

    /** The source has the same outputs on the same arguments, and is interpreted where a limit is needed. */
    static Kernel write(Program program, int resultCount, Program source) {
        KernelWriter writer = new KernelWriter(program, resultCount);
        List<Kernel.Part> parts = new ArrayList<>();
        int start = 0;
        do {
            int end = writer.endOfPart(start);
            parts.add(writer.part(start, end));
            start = end;
        } while (start < writer.statements.length);
        return new Kernel(parts, writer.work.count(), source, resultCount);
    }

    private static int[] schedule(Program program, int resultCount) {
        Graph graph = program.graph();
        long[] outputsByNode = new long[program.outputCount()];
        int stored = 0;
        for (int i = 0; i < outputsByNode.length; i++) {
            if (i < resultCount || changesSum(graph, program.output(i))) {
                outputsByNode[stored++] = (long) program.output(i) << 32 | i;
            }
        }
        outputsByNode = Arrays.copyOf(outputsByNode, stored);
        Arrays.sort(outputsByNode);
        int[] statements = new int[graph.size() + outputsByNode.length];
        int count = 0;
        int next = 0;
        for (int node = 0; node < graph.size(); node++) {
            if (graph.arity(node) > 0) {
                statements[count++] = node;
            }
            while (next < outputsByNode.length && outputsByNode[next] >> 32 == node) {
                statements[count++] = ~(int) outputsByNode[next++];
            }
        }
        return Arrays.copyOf(statements, count);
    }

    /** A scatter stores by itself, and a sum that has no terms stays as it is, as do most of those of a table. */
    private static boolean changesSum(Graph graph, int output) {
        return graph.op(output) != Op.SCATTER
                && !(graph.op(output) == Op.INPUT && graph.kind(output) == Input.PARAMETER_VECTOR);
    }

    private int[] readBy(int statement) {
        int node = statements[statement];
        return node < 0 ? new int[] {program.output(~node)} : graph.operands(node);
    }

    private int endOfPart(int start) {
        int firstNode = Integer.MAX_VALUE;
        int bytes = 0;
        int end = start;
        for (; end < statements.length && bytes < PART_BYTES; end++) {
            int[] operands = readBy(end);
            bytes += STATEMENT_BYTES + OPERAND_BYTES * operands.length;
            if (statements[end] >= 0) {
                firstNode = Math.min(firstNode, statements[end]);
                bytes += HANDOVER_BYTES;
            }
            for (int i = 0; i < operands.length; i++) {
                if (operands[i] >= firstNode && dies(operands, i, end)) {
                    bytes -= HANDOVER_BYTES;
                }
            }
        }
        return end;
    }

    /** Whether an operand is a computed value that is read here for the last time. */
    private boolean dies(int[] operands, int position, int statement) {
        for (int i = 0; i < position; i++) {
            if (operands[i] == operands[position]) {
                return false;
            }
        }
        return lastUse[operands[position]] == statement && graph.arity(operands[position]) > 0;
    }

    private Kernel.Part part(int start, int end) {
        GeneratedClass<Kernel.Part> out = new GeneratedClass<>(Kernel.Part.class);
        Slots variables = new Slots();
        for (int s = start; s < end; s++) {
            int node = statements[s];
            int[] operands = readBy(s);
            if (node < 0) {
                boolean result = ~node < resultCount;
                int index = result ? ~node : ~node - resultCount;
                out.storeElement(result ? RESULT : PARAMETER_VECTOR, index, () -> push(out, operands[0]));
                release(operands, s, variables);
                continue;
            }
            for (int operand : operands) {
                push(out, operand);
            }
            switch (graph.op(node)) {
                case LIMIT -> out.call("finite");
                case PICK -> out.lookUp(Op.PICK, () -> out.code.visitVarInsn(ALOAD, PARAMETERS));
                case PICK_CHANGE, SCATTER ->
                    out.lookUp(graph.op(node), () -> out.code.visitVarInsn(ALOAD, PARAMETER_VECTOR));
                default -> out.apply(graph.op(node));
            }
            release(operands, s, variables);
            variable[node] = variables.take();
            out.store(FIRST_VARIABLE + 2 * variable[node]);
            if (lastUse[node] >= end) {
                place[node] = work.take();
                out.storeElement(WORK, place[node], () -> push(out, node));
            }
        }
        for (int s = start; s < end; s++) {
            if (statements[s] >= 0) {
                variable[statements[s]] = NONE;
            }
        }
        return out.define().instance();
    }

    private void release(int[] operands, int statement, Slots variables) {
        for (int i = 0; i < operands.length; i++) {
            if (dies(operands, i, statement)) {
                if (variable[operands[i]] != NONE) {
                    variables.release(variable[operands[i]]);
                } else {
                    work.release(place[operands[i]]);
                }
            }
        }
    }

    private void push(GeneratedClass<?> out, int node) {
        if (graph.isConstant(node)) {
            out.code.visitLdcInsn(graph.value(node));
        } else if (graph.op(node) == Op.LIST) {
            out.pushList(graph.list(node));
        } else if (variable[node] != NONE) {
            out.load(FIRST_VARIABLE + 2 * variable[node]);
        } else if (place[node] != NONE) {
            out.loadElement(WORK, place[node]);
        } else if (graph.kind(node) == Input.TIME) {
            out.load(TIME);
        } else {
            out.loadElement(arrayOf(graph.kind(node)), graph.index(node));
        }
    }

    private static int arrayOf(Input kind) {
        return switch (kind) {
            case PARAMETER -> PARAMETERS;
            case STATE -> STATE;
            case VECTOR -> VECTOR;
            case PARAMETER_VECTOR -> PARAMETER_VECTOR;
            case RESULT -> RESULT;
            case TIME, UNIFORM -> throw new IllegalArgumentException("a kernel has no array of " + kind);
        };
    }
}
