package io.github.eesrk.model.internal.switches;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.model.internal.derivative.DerivativeLimits;
import io.github.eesrk.model.internal.graph.Arguments;
import io.github.eesrk.model.internal.graph.Graph;
import io.github.eesrk.model.internal.graph.Input;
import io.github.eesrk.model.internal.graph.Op;
import io.github.eesrk.model.internal.graph.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/**
 * The jumps and kinks of some equations whose times are known beforehand, since they depend on no component that
 * changes. Threads may share it.
 */
public final class Switches {

    /**
     * What one switch does to a derivative: if it comes later by dt, the state after it changes by the jump times dt.
     *
     * @param jump the derivative of the state before the switch, less that after it
     * @param timing the gradient of its time, by the state and then by the parameters
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    public record Shift(double[] jump, double[] timing) {}

    private final Program equations;
    private final Graph graph;
    private final int parameterCount;
    private final boolean all;

    /** The nodes that depend on a component that changes. */
    private final BitSet unforeseen;

    /** The knots of the tables whose argument is the time itself. They need no search, and nothing moves them. */
    private final double[] knots;

    /** The nodes that switch, in order. */
    private final int[] located;

    /** What the others among them need. */
    private final Graph searchedGraph;

    private final Map<Integer, Program> guardGradients = new ConcurrentHashMap<>();

    /**
     * Finds the switches.
     *
     * @param all whether to locate them all, or only the knots of tables
     * @param assigned the components that events assign
     */
    public Switches(Program equations, int parameterCount, boolean all, BitSet assigned) {
        this.equations = equations;
        this.graph = equations.graph();
        this.parameterCount = parameterCount;
        this.all = all;
        unforeseen =
                dependents(graph, component -> assigned.get(component) || !graph.is(equations.output(component), 0));
        located = IntStream.range(0, graph.size())
                .filter(node ->
                        Pieces.has(graph.op(node)) && isLocated(node) && (graph.reads(node) & Input.TIME.bit()) != 0)
                .toArray();
        knots = Arrays.stream(located)
                .filter(this::isOverTime)
                .boxed()
                .flatMapToDouble(node -> Arrays.stream(graph.list(node)))
                .map(knot -> knot + 0.0)
                .sorted()
                .distinct()
                .toArray();
        int[] searched =
                Arrays.stream(located).filter(node -> !isOverTime(node)).toArray();
        searchedGraph = new Program(graph, searched).graph();
    }

    /** The nodes that depend on any of some components. */
    static BitSet dependents(Graph graph, IntPredicate components) {
        BitSet nodes = new BitSet();
        for (int node = 0; node < graph.size(); node++) {
            if (graph.op(node) == Op.INPUT && graph.kind(node) == Input.STATE) {
                nodes.set(node, components.test(graph.index(node)));
            }
            for (int i = 0; i < graph.arity(node); i++) {
                nodes.set(node, nodes.get(node) || nodes.get(graph.operand(node, i)));
            }
        }
        return nodes;
    }

    /** Whether there are none. */
    public boolean isEmpty() {
        return located.length == 0;
    }

    /** The parameters that can move a jump which is not located. */
    public BitSet unlocatedParameters() {
        return equations.switchingParameters(this::isLocated);
    }

    /** Starts the search for a run. Of the state it reads only the components that never change. */
    public BreakpointSearch search(Arguments start, double finalTime) {
        return new BreakpointSearch(searchedGraph, knots, start, finalTime);
    }

    /**
     * What the switches at a breakpoint do to derivatives. Those that coincide are thrown one by one, so that each
     * gets its own part of the jump, with all that it sets off: the end of a period also starts the next pulse.
     */
    public List<Shift> shifts(Breakpoint breakpoint, double[] parameters, double[] y) {
        if (breakpoint.before() == breakpoint.after()) {
            return List.of();
        }
        return new Passage(breakpoint, parameters, y).shifts();
    }

    /** Whether all the jumps of a node are known beforehand, and are looked for. */
    private boolean isLocated(int node) {
        Op op = graph.op(node);
        int decisive = op == Op.SELECT ? graph.operand(node, 0) : node;
        return !unforeseen.get(decisive) && (all || op == Op.SEARCH);
    }

    private boolean isOverTime(int node) {
        return graph.op(node) == Op.SEARCH && graph.op(graph.operand(node, 1)) == Op.INPUT;
    }

    /** The values of the nodes on their way from just before a breakpoint to just after it. */
    private final class Passage {

        /** A guard jumps if it changes by so many times what its rate accounts for, which no rounding does. */
        private static final double JUMP = 0x1p20;

        private final Arguments before;
        private final Arguments after;
        private final double[] first;
        private final double[] last;
        private final double[] values;

        /** The piece that each located node is on by now. */
        private final double[] pieces = new double[graph.size()];

        Passage(Breakpoint breakpoint, double[] parameters, double[] y) {
            // An equality, or a select on a plain number, may follow a kink only at the next double.
            double margin = Math.copySign(2 * Math.ulp(breakpoint.time()), breakpoint.after() - breakpoint.before());
            before = new Arguments(breakpoint.before() - margin, parameters, y);
            after = new Arguments(breakpoint.after() + margin, parameters, y, new double[] {1});
            first = before.values(graph);
            last = after.values(graph);
            values = first.clone();
            Arrays.stream(located).forEach(node -> pieces[node] = Pieces.of(graph, node, first));
        }

        List<Shift> shifts() {
            List<Shift> shifts = new ArrayList<>();
            for (int node : located) {
                if (Pieces.differ(pieces[node], Pieces.of(graph, node, last))) {
                    double[] rates = equations.outputsAmong(values);
                    values[node] = last[node];
                    updateBeyond(node);
                    double[] jump = MathArrays.ebeSubtract(rates, equations.outputsAmong(values));
                    if (graph.reads(node) != Input.TIME.bit()
                            && Arrays.stream(jump).anyMatch(change -> change != 0)) {
                        shifts.add(new Shift(jump, timing(node)));
                    }
                }
            }
            return shifts;
        }

        /** A later switch follows at once if its guard jumps. One whose guard is continuous waits for its own turn. */
        private void updateBeyond(int thrown) {
            for (int node = thrown + 1; node < values.length; node++) {
                if (Arrays.binarySearch(located, node) >= 0
                        && Pieces.differ(pieces[node], Pieces.of(graph, node, values))) {
                    double[] gradient = guardGradient(node);
                    double change = Pieces.guard(graph, node, last) - Pieces.guard(graph, node, first);
                    if (Math.abs(change) < JUMP * Math.abs(gradient[gradient.length - 1] * (after.t() - before.t()))) {
                        continue;
                    }
                    pieces[node] = Pieces.of(graph, node, values);
                }
                values[node] = before.value(graph, node, values);
            }
        }

        private double[] timing(int node) {
            double[] gradient = guardGradient(node);
            double[] timing = new double[gradient.length - 1];
            Arrays.setAll(timing, i -> gradient[i] == 0 ? 0 : -gradient[i] / gradient[timing.length]);
            if (Checks.firstNotFinite(timing) >= 0) {
                throw Checks.failedRun(
                        "a switch grazes", after.t(), "its condition has no rate there, so its time has no derivative");
            }
            return timing;
        }

        /** By the state, the parameters and the time. */
        private double[] guardGradient(int node) {
            return DerivativeLimits.outputs(
                    guardGradients.computeIfAbsent(
                            node, key -> Pieces.guardGradient(graph, key, equations.outputCount(), parameterCount)),
                    after);
        }
    }
}
