package io.github.eesrk.model.internal.derivative;

import io.github.eesrk.model.internal.graph.Arguments;
import io.github.eesrk.model.internal.graph.Graph;
import io.github.eesrk.model.internal.graph.Op;
import io.github.eesrk.model.internal.graph.Program;
import java.util.BitSet;

/**
 * The slow path of a derivative. The chain rule gives 0 × ∞ for drag at rest, and for √x √x at 0 too, so no value for
 * that product is right for both. Their limits from a {@link NearbyPoint} are. Where two directions give different
 * limits there is no derivative, and it stays NaN.
 */
public final class DerivativeLimits {

    /** The series lose about four digits to rounding. */
    private static final double AGREEMENT = 1e-9;

    private final Graph graph;
    private final double[] values;
    private final NearbyPoint nearby;
    private final BitSet open = new BitSet();
    private final double[] limits;

    private DerivativeLimits(Graph graph, double[] values) {
        this.graph = graph;
        this.values = values;
        this.nearby = new NearbyPoint(graph, values);
        this.limits = values.clone();
    }

    /** Marks a derivative by a set of inputs as one whose limit is taken where it is not finite. */
    static int marked(Graph graph, int derivative, int variables) {
        return derivative == Graph.NONE ? derivative : graph.apply(Op.LIMIT, derivative, graph.constant(variables));
    }

    /** Interprets a program, with those limits, and returns its outputs. */
    public static double[] outputs(Program program, Arguments point) {
        return program.outputsAmong(values(program.graph(), point));
    }

    /** Interprets every node, with those limits. */
    public static double[] values(Graph graph, Arguments point) {
        return new DerivativeLimits(graph, point.values(graph)).mended(point);
    }

    private double[] mended(Arguments point) {
        int all = 0;
        int fewest = ~0;
        for (int node = 0; node < values.length; node++) {
            if (graph.op(node) == Op.LIMIT) {
                all |= variables(node);
                fewest &= variables(node);
                open.set(node, !Double.isFinite(values[node]));
            }
        }
        approach(all, 1);
        approach(all, -1);
        if (fewest != all) {
            // Where the state stays put, a term that is zero there cancels even an infinite weight.
            approach(fewest, 1);
        }
        for (int node = 0; node < values.length; node++) {
            boolean replaced = graph.op(node) == Op.LIMIT && !Double.isFinite(values[node]);
            values[node] = replaced ? limits[node] : point.value(graph, node, values);
        }
        return values;
    }

    private void approach(int moved, int side) {
        if (open.isEmpty()) {
            return;
        }
        Series[] first = nearby.evaluate(moved, side, false);
        Series[] second = nearby.evaluate(moved, side, true);
        for (int node = open.nextSetBit(0); node >= 0; node = open.nextSetBit(node + 1)) {
            double limit = first[node].value();
            boolean agree = Math.abs(limit - second[node].value()) <= AGREEMENT * Math.abs(limit);
            if ((variables(node) & ~moved) == 0 && Double.isFinite(limit) && agree) {
                limits[node] = limit;
                open.clear(node);
            }
        }
    }

    private int variables(int node) {
        return (int) values[graph.operand(node, 1)];
    }
}
