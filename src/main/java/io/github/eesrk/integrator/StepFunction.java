package io.github.eesrk.integrator;

/**
 * The size of step that suits a time and a state, for {@link EesAdaptiveIntegrator#following}. The steps add no drift
 * to the energy if the function is continuous, and is unchanged when the velocities are reversed.
 */
@FunctionalInterface
public interface StepFunction {

    /**
     * Gives the step. It is also asked half a step to either side along the solution's tangent.
     *
     * @param t the time
     * @param y the primary state, in an array that belongs to the integrator: do not keep it
     * @return the size of the step, positive and finite whichever way time runs
     */
    double stepAt(double t, double[] y);
}
