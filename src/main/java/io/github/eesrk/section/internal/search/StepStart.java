package io.github.eesrk.section.internal.search;

import io.github.eesrk.section.internal.Surface;
import io.github.eesrk.section.internal.search.Piece.Sample;

/** The whole state where a step starts, with which the surface can be read inside it on the cubic, at no evaluation. */
final class StepStart {

    final double[] state;
    final double[] rate;

    StepStart(int dimension) {
        state = new double[dimension];
        rate = new double[dimension];
    }

    /** The arrays may be longer than the state. */
    void set(double[] y, double[] yDot) {
        // Not System.arraycopy, whose wide loads stall on values that were stored one by one a moment before.
        for (int j = 0; j < state.length; j++) {
            state[j] = y[j];
            rate[j] = yDot[j];
        }
    }

    /** Reads the surface at the share x of a step that ends in the given state. */
    Sample inside(Surface surface, Piece step, double x, double[] endState, double[] endRate) {
        double duration = step.duration();
        double[] y = new double[state.length];
        double[] yDot = new double[state.length];
        for (int j = 0; j < y.length; j++) {
            Sample component = new Piece(
                            new Sample(0, state[j], rate[j], 0), new Sample(duration, endState[j], endRate[j], 0))
                    .cubicAt(x * duration);
            y[j] = component.value();
            yDot[j] = component.derivative();
        }
        double time = step.start().time() + x * duration;
        double derivative = surface.derivative(time, y, yDot, StepProbe.NUDGE * Math.abs(duration));
        return new Sample(time, surface.value(time, y), derivative, 0);
    }
}
