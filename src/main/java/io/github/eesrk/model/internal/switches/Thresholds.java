package io.github.eesrk.model.internal.switches;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.model.internal.graph.Arguments;
import io.github.eesrk.model.internal.graph.Graph;
import io.github.eesrk.model.internal.graph.Input;
import io.github.eesrk.model.internal.graph.Op;
import io.github.eesrk.model.internal.graph.Program;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The conditions on the state at which some equations may jump. Nothing locates them, so a gradient would miss the
 * change in the time of such a jump. Only a run shows whether one is crossed, and whether its two branches meet there.
 */
public final class Thresholds {

    private static final int BISECTIONS = 30;

    /** A change is a jump if it is the same to a tenth over an interval that is so many times as wide. */
    private static final double WIDER = 1000;

    /** A jump below this fraction of the value may be the rounding of the equations or of their constants. */
    private static final double NEGLIGIBLE = 1e-6;

    private final Program equations;
    private final Program conditions;

    /** Any noises follow the state among them, and count as 0. */
    private final int inputs;

    /** Leaves out the conditions on clocks: components with a constant derivative, which no event assigns. */
    public Thresholds(Program equations, BitSet assigned) {
        Graph graph = equations.graph();
        BitSet moving = Switches.dependents(
                graph,
                component -> component < equations.outputCount()
                        && (assigned.get(component) || graph.op(equations.output(component)) != Op.CONSTANT));
        this.equations = equations;
        this.inputs = equations.extent(Input.STATE);
        this.conditions = new Program(
                graph, moving.stream().filter(node -> mayJump(graph.op(node))).toArray());
    }

    public boolean isEmpty() {
        return conditions.outputCount() == 0;
    }

    /** Throws if the equations jump at a threshold between two fractions of the straight line from start to end. */
    public void check(Arguments start, Arguments end, double from, double to) {
        Graph graph = conditions.graph();
        Arguments first = between(start, end, from);
        Arguments last = between(start, end, to);
        double[] firstValues = first.values(graph);
        double[] lastValues = last.values(graph);
        for (int k = 0; k < conditions.outputCount(); k++) {
            int node = conditions.output(k);
            double piece = Pieces.of(graph, node, firstValues);
            if (Pieces.differ(piece, Pieces.of(graph, node, lastValues))) {
                checkCrossing(first, last, node, piece);
            }
        }
    }

    private void checkCrossing(Arguments first, Arguments last, int node, double firstPiece) {
        Graph graph = conditions.graph();
        Arguments before = first;
        Arguments after = last;
        for (int i = 0; i < BISECTIONS; i++) {
            Arguments middle = between(before, after, 0.5);
            if (Pieces.differ(firstPiece, Pieces.of(graph, node, middle.values(graph)))) {
                after = middle;
            } else {
                before = middle;
            }
        }
        List<Arguments> around = List.of(between(before, after, -WIDER), before, after, between(before, after, WIDER));
        List<double[]> guards = around.stream().map(at -> at.values(graph)).toList();
        List<double[]> rates =
                around.stream().map(at -> at.values(equations.graph())).toList();
        // A condition that jumps over its threshold is timed by whatever made it jump.
        if (!jumps(guards, values -> Pieces.guard(graph, node, values))
                && IntStream.range(0, equations.outputCount())
                        .anyMatch(i -> jumps(rates, values -> values[equations.output(i)]))) {
            throw Checks.failedRun(
                    "the equations or the integrand jump at a threshold on the state",
                    before.t(),
                    "a gradient would miss the moving of that jump, so let an event change a component that selects the side");
        }
    }

    private Arguments between(Arguments a, Arguments b, double fraction) {
        double[] y = new double[a.state().length];
        Arrays.setAll(y, i -> a.state()[i] + fraction * (b.state()[i] - a.state()[i]));
        return new Arguments(
                a.t() + fraction * (b.t() - a.t()), a.parameters(), y.length < inputs ? Arrays.copyOf(y, inputs) : y);
    }

    private static boolean jumps(List<double[]> evaluations, ToDoubleFunction<double[]> quantity) {
        double[] around = evaluations.stream().mapToDouble(quantity).toArray();
        double change = around[2] - around[1];
        return Math.abs(change) > NEGLIGIBLE * Math.abs(around[1])
                && Math.abs(around[3] - around[0] - change) < Math.abs(change) / 10;
    }

    private static boolean mayJump(Op op) {
        return Pieces.has(op) && op != Op.MIN && op != Op.MAX && op != Op.ABS;
    }
}
