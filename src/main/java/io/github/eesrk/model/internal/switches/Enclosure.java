package io.github.eesrk.model.internal.switches;

import io.github.eesrk.model.internal.graph.Arguments;
import io.github.eesrk.model.internal.graph.Graph;
import io.github.eesrk.model.internal.graph.Input;
import io.github.eesrk.model.internal.graph.Op;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Interval arithmetic, which proves that nothing switches within a span of time. It encloses the values as they are
 * computed in doubles. Rounding is monotonic, so the ends need no widening, and a switch is found to the last bit.
 */
final class Enclosure {

    /** What {@link #clearFraction} gives for a span without a switch. */
    static final double CLEAR = Double.POSITIVE_INFINITY;

    private static final Set<Op> SIDED = Set.of(Op.LESS, Op.LESS_OR_EQUAL, Op.MIN, Op.MAX, Op.ABS, Op.SIGN);

    private final Graph graph;
    private final double[] low;
    private final double[] high;

    /** For each node, the first that has the same value throughout, as a min has that of one of its operands. */
    private final int[] same;

    /** For the guards that have needed them, their derivatives by the time. Null within one of those. */
    private final @Nullable Map<Integer, Enclosure> rates;

    Enclosure(Graph graph) {
        this(graph, new HashMap<>());
    }

    private Enclosure(Graph graph, @Nullable Map<Integer, Enclosure> rates) {
        this.graph = graph;
        this.rates = rates;
        this.low = new double[graph.size()];
        this.high = new double[graph.size()];
        this.same = new int[graph.size()];
    }

    /**
     * Returns {@link #CLEAR} if every node keeps its piece from one time to another. Otherwise it returns an estimate,
     * which may be NaN, of the fraction of the span for which they do.
     *
     * @param values those of all nodes at the first time
     */
    double clearFraction(Arguments from, double[] values, double to) {
        for (int node = 0; node < low.length; node++) {
            same[node] = node;
            low[node] = values[node];
            high[node] = values[node];
            if (graph.op(node) == Op.INPUT && graph.kind(node) == Input.TIME) {
                low[node] = Math.min(from.t(), to);
                high[node] = Math.max(from.t(), to);
            } else if (varies(node) && !enclose(node, values, from, to)) {
                return Pieces.has(graph.op(node)) ? fractionToThreshold(node, values) : Double.NaN;
            }
        }
        return CLEAR;
    }

    private boolean varies(int node) {
        for (int i = 0; i < graph.arity(node); i++) {
            if (low[graph.operand(node, i)] < high[graph.operand(node, i)]) {
                return true;
            }
        }
        return false;
    }

    /** Returns false if the node may change its piece, or has no bounds over so long a span. */
    private boolean enclose(int node, double[] values, Arguments from, double to) {
        Op op = graph.op(node);
        int a = same[graph.operand(node, 0)];
        int b = op.arity() > 1 ? same[graph.operand(node, 1)] : a;
        boolean twice = op.arity() == 2 && a == b;
        if (Pieces.has(op) && !twice && !keepsPiece(node, a, b, values) && !keepsSide(node, values, from, to)) {
            return false;
        }
        return switch (op) {
            case LESS, LESS_OR_EQUAL, SIGN, FLOOR, CEIL, RINT, SEARCH -> true;
            case EQUAL -> twice || high[a] < low[b] || high[b] < low[a];
            case SELECT -> !touchesZero(a) && copy(node, values[a] != 0 ? b : same[graph.operand(node, 2)]);
            case MIN, MAX ->
                Double.isNaN(values[node]) || copy(node, (values[a] < values[b]) == (op == Op.MIN) ? a : b);
            case ABS -> values[a] < 0 ? bound(node, -high[a], -low[a]) : copy(node, a);
            case SUBTRACT -> twice || corners(node, a, b);
            case MULTIPLY ->
                corners(node, a, b)
                        && (!twice
                                || bound(
                                        node,
                                        touchesZero(a) ? 0 : Math.min(low[a] * low[a], high[a] * high[a]),
                                        high[node]));
            case DIVIDE, REMAINDER -> !touchesZero(b) && corners(node, a, b);
            case POW, ROOT, HYPOT, ATAN2, COSH ->
                !touchesZero(a) && (op == Op.POW || !touchesZero(b)) && corners(node, a, b);
            case SIN, COS -> corners(node, a, b) && extremes(node, a);
            case TAN -> high[a] - low[a] < 1 && Math.tan(low[a]) <= Math.tan(high[a]) && corners(node, a, b);
            default -> corners(node, a, b);
        };
    }

    private boolean keepsPiece(int node, int a, int b, double[] values) {
        double piece = Pieces.of(graph, node, values);
        for (int corner = 0; corner < 4; corner++) {
            if (Pieces.differ(
                    piece, Pieces.of(graph, node, (corner < 2 ? low : high)[a], (corner % 2 == 0 ? low : high)[b]))) {
                return false;
            }
        }
        return true;
    }

    /**
     * Where terms cancel, as in t - sin t near 0, the bounds are far too wide. A guard that is on one side of zero at both
     * ends, and whose derivative keeps its sign, stays there all the same.
     */
    private boolean keepsSide(int node, double[] values, Arguments from, double to) {
        if (rates == null || !SIDED.contains(graph.op(node))) {
            return false;
        }
        double[] last = new Arguments(to, from.parameters(), from.state()).values(graph);
        if (Pieces.differ(Pieces.of(graph, node, values), Pieces.of(graph, node, last))) {
            return false;
        }
        Enclosure rate = rates.computeIfAbsent(
                node,
                key -> new Enclosure(Pieces.guardGradient(graph, key, 0, 0).graph(), null));
        Arguments weighted = new Arguments(from.t(), from.parameters(), from.state(), new double[] {1});
        // A program of one output ends with it.
        int output = rate.graph.size() - 1;
        return rate.clearFraction(weighted, weighted.values(rate.graph), to) == CLEAR
                && (rate.low[output] >= 0 || rate.high[output] <= 0);
    }

    /** Bounds a function that is monotonic in each operand. One that is undefined throughout counts as constant. */
    private boolean corners(int node, int a, int b) {
        Op op = graph.op(node);
        int count = op.arity() == 1 || !(low[b] < high[b]) ? 2 : 4;
        int undefined = 0;
        low[node] = Double.POSITIVE_INFINITY;
        high[node] = Double.NEGATIVE_INFINITY;
        for (int corner = 0; corner < count; corner++) {
            double value = op.compute((corner % 2 == 0 ? low : high)[a], (corner < 2 ? low : high)[b], 0);
            undefined += Double.isNaN(value) ? 1 : 0;
            low[node] = Math.min(low[node], value);
            high[node] = Math.max(high[node], value);
        }
        return undefined == 0 || (undefined == count && !touchesZero(a));
    }

    /** Within less than half a period, a sine or cosine turns only if its derivative differs in sign at the ends. */
    private boolean extremes(int node, int a) {
        boolean sine = graph.op(node) == Op.SIN;
        double first = sine ? Math.cos(low[a]) : -Math.sin(low[a]);
        double last = sine ? Math.cos(high[a]) : -Math.sin(high[a]);
        boolean wide = !(high[a] - low[a] < 3);
        return bound(
                node,
                wide || (first < 0 && last > 0) ? -1 : low[node],
                wide || (first > 0 && last < 0) ? 1 : high[node]);
    }

    private boolean copy(int node, int source) {
        same[node] = source;
        return bound(node, low[source], high[source]);
    }

    private boolean bound(int node, double least, double most) {
        low[node] = least;
        high[node] = most;
        return true;
    }

    private boolean touchesZero(int node) {
        return low[node] < high[node] && low[node] <= 0 && high[node] >= 0;
    }

    /** Takes the guard for linear, from its first value to the bound that is farthest from that. */
    private double fractionToThreshold(int node, double[] values) {
        Op op = graph.op(node);
        int a = graph.operand(node, 0);
        int b = graph.operand(node, op.arity() - 1);
        double first = Pieces.guard(graph, node, values);
        double change = 0;
        for (int corner = 0; corner < 4; corner++) {
            double other = Pieces.guard(op, (corner < 2 ? low : high)[a], (corner % 2 == 0 ? low : high)[b]) - first;
            change = Math.abs(other) > Math.abs(change) ? other : change;
        }
        double fraction = (Pieces.threshold(graph, node, first, change > 0 ? 1 : -1) - first) / change;
        return fraction >= 0 && fraction <= 1 ? fraction : Double.NaN;
    }
}
