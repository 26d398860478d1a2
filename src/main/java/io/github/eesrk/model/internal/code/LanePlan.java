package io.github.eesrk.model.internal.code;

import static io.github.eesrk.model.internal.graph.Graph.NONE;

import io.github.eesrk.model.internal.graph.Graph;
import io.github.eesrk.model.internal.graph.Input;
import io.github.eesrk.model.internal.graph.Op;
import io.github.eesrk.model.internal.graph.Program;
import io.github.eesrk.model.internal.graph.ProgramText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives a column to each value that passes between loops, and turns the loops into calls of their shapes. */
final class LanePlan {

    /**
     * One loop. Input i of its body is argument i, a {@link Column} or a uniform, and its outputs' columns come last. Bodies of
     * one shape are one object.
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Call(Program body, int[] arguments) {}

    private final Graph graph;
    private final List<Call> calls = new ArrayList<>();
    private final Map<String, Program> shapes = new HashMap<>();

    /** For each node, its column, or its place among the uniforms. */
    private final int[] home;

    /** For each node, its copy in the body being built. */
    private final int[] copies;

    private LanePlan(Graph graph) {
        this.graph = graph;
        this.home = new int[graph.size()];
        this.copies = new int[graph.size()];
        for (int node = 0; node < home.length; node++) {
            home[node] = graph.op(node) != Op.INPUT
                    ? NONE
                    : switch (graph.kind(node)) {
                        case STATE -> Column.named(Column.STATE, graph.index(node));
                        case PARAMETER -> Column.named(Column.PARAMETER, graph.index(node));
                        default -> graph.index(node);
                    };
        }
    }

    static LanePlan of(Program program, int budget) {
        LanePlan plan = new LanePlan(program.graph());
        List<Integer> copied = new ArrayList<>();
        for (int i = 0; i < program.outputCount(); i++) {
            if (plan.home[program.output(i)] == NONE) {
                plan.home[program.output(i)] = Column.named(Column.DERIVATIVE, i);
            } else {
                copied.add(i);
            }
        }
        plan.addLoops(LaneCutter.cut(program, budget), program.outputCount());
        for (int i : copied) {
            Graph body = new Graph();
            int node = program.output(i);
            Program copy = new Program(body, body.input(plan.kindInBody(node), 0));
            plan.add(copy, new int[] {plan.home[node], Column.named(Column.DERIVATIVE, i)});
        }
        return plan;
    }

    List<Call> calls() {
        return calls;
    }

    int shapeCount() {
        return shapes.size();
    }

    private void addLoops(List<LaneCutter.LoopNodes> cuts, int dimension) {
        int[] lastReader = new int[graph.size()];
        int[] filledBy = new int[dimension];
        Arrays.fill(filledBy, cuts.size());
        for (int i = 0; i < cuts.size(); i++) {
            for (int node : cuts.get(i).read()) {
                lastReader[node] = i;
            }
            for (int node : cuts.get(i).written()) {
                if (home[node] != NONE) {
                    filledBy[Column.index(home[node])] = i;
                }
            }
        }
        SpareColumns spare = new SpareColumns(filledBy);
        boolean[] waiting = new boolean[graph.size()];
        for (int i = 0; i < cuts.size(); i++) {
            // A loop reads a lane before it writes it, so it may write to a column that it is the last to read.
            for (int node : cuts.get(i).read()) {
                if (waiting[node] && lastReader[node] == i) {
                    spare.release(home[node]);
                }
            }
            for (int node : cuts.get(i).written()) {
                waiting[node] = home[node] == NONE;
                home[node] = waiting[node] ? spare.take(lastReader[node]) : home[node];
            }
            addLoop(cuts.get(i));
        }
    }

    private void addLoop(LaneCutter.LoopNodes cut) {
        Graph body = new Graph();
        int[] arguments = new int[cut.read().length + cut.written().length];
        int count = 0;
        for (int node : cut.read()) {
            copies[node] = NONE;
        }
        // Inputs are numbered as they are met, so that the shape does not depend on where they came from.
        for (int node : cut.computed()) {
            for (int operand : graph.operands(node)) {
                if (graph.isConstant(operand)) {
                    copies[operand] = body.constant(graph.value(operand));
                } else if (copies[operand] == NONE) {
                    copies[operand] = body.input(kindInBody(operand), count);
                    arguments[count++] = home[operand];
                }
            }
            copies[node] = body.copy(graph, node, graph.operands(node, copies));
        }
        int[] outputs = new int[cut.written().length];
        int written = 0;
        for (int node : cut.written()) {
            outputs[written++] = copies[node];
            arguments[count++] = home[node];
        }
        add(new Program(body, outputs), Arrays.copyOf(arguments, count));
    }

    private Input kindInBody(int node) {
        return graph.op(node) == Op.INPUT && graph.kind(node) == Input.UNIFORM ? Input.UNIFORM : Input.STATE;
    }

    private void add(Program body, int[] arguments) {
        calls.add(new Call(shapes.computeIfAbsent(ProgramText.write(body), text -> body), arguments));
    }
}
