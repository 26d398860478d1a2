package io.github.eesrk.model.internal.derivative;

import io.github.eesrk.model.internal.graph.Graph;
import io.github.eesrk.model.internal.graph.Op;

/** Tells which derivatives need the check for {@link DerivativeLimits}. Gravity does not: it is infinite where its root is singular. */
final class Singularities {

    /** Powers up to this one overflow only where the run is lost anyway. */
    private static final double STEEP = 4;

    private Singularities() {}

    /** Whether a derivative of the outputs by a set of inputs could fail to be finite where all of them are finite. */
    static boolean mayBeHidden(Graph graph, int[] outputs, int variables) {
        boolean[] needed = graph.neededBy(outputs);
        // The nodes whose infinity, and those whose zero, would show in an output.
        boolean[] infinityShows = new boolean[needed.length];
        boolean[] zeroShows = new boolean[needed.length];
        for (int output : outputs) {
            infinityShows[output] = true;
        }
        for (int node = needed.length - 1; node >= 0; node--) {
            if (!needed[node] || (graph.reads(node) & variables) == 0) {
                continue;
            }
            Op op = graph.op(node);
            if (hides(graph, node, infinityShows[node], zeroShows[node])) {
                return true;
            }
            for (int i = 0; i < op.arity(); i++) {
                int operand = graph.operand(node, i);
                double power = op == Op.DIVIDE && i == 1 ? -1 : exponent(graph, node);
                infinityShows[operand] |= (power > 0 || op == Op.ADD || op == Op.SUBTRACT) && infinityShows[node];
                zeroShows[operand] |= (power > 0 && zeroShows[node]) || (power < 0 && infinityShows[node]);
            }
        }
        return false;
    }

    private static boolean hides(Graph graph, int node, boolean infinityShows, boolean zeroShows) {
        double exponent = exponent(graph, node);
        return switch (graph.op(node)) {
            case EXP, EXPM1, SINH, COSH, LOG, LOG1P, LOG10, ATANH -> !infinityShows;
            case DIVIDE -> !infinityShows && !graph.isConstant(graph.operand(node, 1));
            case SQRT, CBRT, HYPOT -> !zeroShows;
            case POW -> {
                boolean unbounded = exponent < 0 || exponent > STEEP;
                yield Double.isNaN(exponent) || (unbounded ? !infinityShows : (exponent < 1 && !zeroShows));
            }
            default -> Partials.isSingular(graph.op(node));
        };
    }

    /** The power with which a node goes with its first operand, if it is a product or a power, and otherwise NaN. */
    private static double exponent(Graph graph, int node) {
        return switch (graph.op(node)) {
            case MULTIPLY, DIVIDE, NEGATE, LIMIT -> 1;
            case SQRT -> 0.5;
            case POW -> graph.isConstant(graph.operand(node, 1)) ? graph.value(graph.operand(node, 1)) : Double.NaN;
            default -> Double.NaN;
        };
    }
}
