package io.github.eesrk.integrator.internal.dense;

import org.jspecify.annotations.Nullable;

/**
 * The derivative at a step's end has two values where the equations jump there. A run evaluates the far one, which
 * opens the next step, and dense output needs the near one. Every component is treated alone, as in {@link
 * StepPolynomial}.
 */
public final class EndDerivative {

    private EndDerivative() {}

    /**
     * The far derivative, with the near one in each component that jumps. Null if none does.
     *
     * @param inset how far from the end each of the two was evaluated
     */
    public static double @Nullable [] ownSide(
            double h, double inset, double[] startDerivative, double[] endState, double[] near, double[] far) {
        double[] own = null;
        for (int j = 0; j < far.length; j++) {
            if (jumps(h, inset, startDerivative[j], endState[j], near[j], far[j])) {
                own = own == null ? far.clone() : own;
                own[j] = near[j];
            }
        }
        return own;
    }

    /** Whether the two values differ by more than moves dense output by the rounding of the state or of the clock. */
    public static boolean jumps(
            double h, double inset, double startDerivative, double endState, double near, double far) {
        double rounding = 16 * Math.ulp(endState) + 4 * Math.abs(inset) * (Math.abs(startDerivative) + Math.abs(near));
        return Math.abs(h * (near - far)) > rounding;
    }
}
