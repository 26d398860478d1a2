package io.github.eesrk.internal;

/** An event detector that can clear a step from the integrator's own arrays, which spares the state objects. */
public interface StepScreen {

    /**
     * Asked at each step's end in place of g. The arrays hold the complete state, and are neither kept nor changed.
     *
     * @return whether the step holds no event; if not, g must have changed sign over it
     */
    boolean passes(double t, double[] y, double[] yDot);
}
