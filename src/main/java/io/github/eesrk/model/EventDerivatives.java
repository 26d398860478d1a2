package io.github.eesrk.model;

import io.github.eesrk.model.internal.code.Kernel;
import io.github.eesrk.model.internal.code.Lazy;
import io.github.eesrk.model.internal.derivative.Derivatives;
import io.github.eesrk.model.internal.derivative.ReverseMode;
import io.github.eesrk.model.internal.graph.Graph;
import io.github.eesrk.model.internal.graph.Input;
import io.github.eesrk.model.internal.graph.Op;
import io.github.eesrk.model.internal.graph.Program;
import java.util.Arrays;

/** The derivatives of one event's condition and of its jump, each compiled when it is first used. */
final class EventDerivatives {

    /**
     * How a condition g changes along an orbit.
     *
     * @param rate dg/dt
     * @param terms the sum of the sizes of the rate's terms
     * @param rounding how far the rounding of the state can move g
     */
    record Approach(double rate, double terms, double rounding) {}

    private final Lazy<Kernel> approach;
    private final Lazy<Quantities> jump;
    private final Lazy<Kernel> forward;

    EventDerivatives(EventRule rule) {
        approach = new Lazy<>(() -> Kernel.of(approach(rule.trigger())));
        jump = new Lazy<>(() -> delayedJump(rule));
        forward = new Lazy<>(() -> Kernel.of(Derivatives.jacobianVectorProduct(jump.get().program, 0)));
    }

    Approach approach(double t, double[] y, double[] parameters, double[] yDot) {
        double[] values = new double[3];
        approach.get().run(t, parameters, y, yDot, Kernel.UNUSED, values);
        return new Approach(values[0], values[1], Math.ulp(1.0) * values[2]);
    }

    /** Carries a change of the state and the delay over the jump. The constants are as for {@link #delayedJump}. */
    double[] pushForward(double t, double[] y, double[] constants, double[] change) {
        double[] result = new double[change.length];
        forward.get().run(t, constants, Arrays.copyOf(y, change.length), change, Kernel.UNUSED, result);
        return result;
    }

    /** Carries a gradient by the state and the delay back over the jump. */
    double[] pullBack(double t, double[] y, double[] constants, double[] gradient, double[] parameterSum) {
        return jump.get().pullBack(t, Arrays.copyOf(y, gradient.length), constants, gradient, parameterSum);
    }

    /**
     * An orbit that meets the event later by s is at y + s f⁻ then, and is reset there. Traced back to the time t, it
     * is at R(t + s, y + s f⁻) - s f⁺. The ordinary derivative of that at s = 0, with ds = -dg/ġ, is the saltation
     * matrix. Here s is one more component, and the derivatives f⁻ and f⁺ follow the parameters, as constants.
     */
    private static Quantities delayedJump(EventRule rule) {
        int n = rule.results().dimension;
        int m = rule.results().parameterCount;
        return Quantities.of(n + 1, m + 2 * n, (t, y, p) -> {
            Expression delay = y[n];
            Expression[] met = new Expression[n];
            Arrays.setAll(met, i -> y[i].add(delay.multiply(p[m + i])));
            Expression[] reset = rule.after(t.add(delay), met, Arrays.copyOf(p, m));
            Expression[] tracedBack = new Expression[n + 1];
            Arrays.setAll(tracedBack, i -> i == n ? delay : reset[i].subtract(delay.multiply(p[m + n + i])));
            return tracedBack;
        });
    }

    private static Program approach(Quantities condition) {
        Graph graph = new Graph();
        int[] outputs = condition.program.copyInto(graph);
        int n = condition.dimension;
        int[] inputs = Arrays.copyOf(graph.inputs(Input.STATE, n), n + 1);
        inputs[n] = graph.input(Input.TIME, 0);
        int[] gradient = ReverseMode.gradient(graph, outputs, new int[] {graph.constant(1)}, inputs);
        int rate = gradient[n] == Graph.NONE ? graph.constant(0) : gradient[n];
        int terms = graph.apply(Op.ABS, rate);
        int size = graph.constant(0);
        for (int i = 0; i < n; i++) {
            if (gradient[i] != Graph.NONE) {
                int term = graph.multiply(gradient[i], graph.input(Input.VECTOR, i));
                rate = graph.add(rate, term);
                terms = graph.add(terms, graph.apply(Op.ABS, term));
                size = graph.add(size, graph.apply(Op.ABS, graph.multiply(gradient[i], inputs[i])));
            }
        }
        return new Program(graph, rate, terms, size);
    }
}
