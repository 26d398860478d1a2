package io.github.eesrk.model.internal.code;

import static io.github.eesrk.model.internal.graph.Graph.NONE;

import io.github.eesrk.model.internal.graph.Graph;
import io.github.eesrk.model.internal.graph.Op;
import io.github.eesrk.model.internal.graph.Program;

/** Spells operations out in arithmetic. This comes after differentiation: x √x has no derivative at 0, and x^1.5 has. */
final class Lowering {

    /** Each multiplication may add half an ulp, so larger powers are left to {@link Math#pow}. */
    private static final int LARGEST_EXPONENT = 16;

    private Lowering() {}

    /** Turns small constant powers, whole or half, into products. Every compiled form starts with this. */
    static Program powers(Program program) {
        Graph source = program.graph();
        return program.rewritten((g, node, x) -> {
            if (source.op(node) == Op.POW && g.isConstant(x[1])) {
                double halves = 2 * g.value(x[1]);
                if (halves == (int) halves && halves != 0 && Math.abs(halves) <= 2 * LARGEST_EXPONENT) {
                    int power = power(g, x[0], Math.abs((int) halves));
                    return halves < 0 ? g.reciprocal(power) : power;
                }
            }
            return g.copy(source, node, x);
        });
    }

    /** Breaks sines and cosines into their parts, most of which are vectorised and shared by the two. */
    static Program trigonometry(Program program) {
        Graph source = program.graph();
        return program.rewritten((g, node, x) -> {
            boolean sine = source.op(node) == Op.SIN;
            if (!sine && source.op(node) != Op.COS) {
                return g.copy(source, node, x);
            }
            int quarters = g.apply(Op.QUARTER_TURNS, x[0]);
            int rest = g.apply(Op.REDUCE, x[0], quarters);
            int sin = g.apply(Op.NEAR_SIN, rest);
            int cos = g.apply(Op.NEAR_COS, rest);
            int turned = g.apply(Op.TURN, sine ? quarters : g.add(quarters, g.constant(1)), sin, cos);
            return g.apply(sine ? Op.MEND_SIN : Op.MEND_COS, x[0], turned);
        });
    }

    private static int power(Graph g, int base, int halves) {
        int product = NONE;
        int square = base;
        for (int rest = halves / 2; rest > 0; rest /= 2) {
            if (rest % 2 == 1) {
                product = product == NONE ? square : g.multiply(product, square);
            }
            square = g.multiply(square, square);
        }
        if (halves % 2 == 0) {
            return product;
        }
        int root = g.apply(Op.SQRT, base);
        return product == NONE ? root : g.multiply(product, root);
    }
}
