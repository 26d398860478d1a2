package io.github.eesrk.dynamics.internal.tangent;

import io.github.eesrk.adjoint.DifferentiableODE;
import io.github.eesrk.stepping.InPlaceODE;
import java.util.Arrays;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.ode.nonstiff.FixedStepRungeKuttaIntegrator;
import org.jspecify.annotations.Nullable;

/**
 * Carries tangent vectors over a step that an integrator has taken on the orbit alone.
 *
 * <p>A fixed-step integrator repeats its step on the variational equations. Any other chose the step for the orbit,
 * which says nothing of the vectors: at rest, it would take steps far beyond their stability. There the vectors get an
 * error control of their own.
 */
public final class TangentStepper {

    private static final int EVALUATIONS_IN_A_STEP = 12;

    /** Stops a search for the step where the Jacobian is singular. */
    private static final int MOST_EVALUATIONS = 10_000_000;

    /** Hipparchus refuses to integrate over fewer than 1,000 units in the last place of the time. */
    private static final double SHORTEST_SPAN = 2000;

    /** How far a located switch may be from its true time, in those units. */
    private static final double SWITCH_MARGIN = 1000;

    private final RatesOnly equations;
    private final @Nullable FixedStepRungeKuttaIntegrator fixed;
    private final DormandPrince853Integrator controlled = new DormandPrince853Integrator(0, 1, 1, 1);
    private final boolean hasEvents;
    private final double[] scales;
    private final double tolerance;

    /** The step to try first; negative until one is known. */
    private double step = -1;

    private int stepsTaken = 1;

    /** The scales are the sizes of the orbit's components, and the tolerance is relative to each vector's size. */
    public TangentStepper(
            ODEIntegrator integrator, DifferentiableODE equations, int vectors, double[] scales, double tolerance) {
        this.equations = new RatesOnly(TangentEquations.of(equations, vectors));
        this.hasEvents = !OrbitWatch.eventsOf(equations).isEmpty();
        this.fixed = integrator instanceof FixedStepRungeKuttaIntegrator own ? own : null;
        this.scales = scales;
        this.tolerance = tolerance;
        controlled.setMaxEvaluations(MOST_EVALUATIONS);
    }

    /** Whether a step of the orbit may be covered in pieces. */
    public boolean splitsSteps() {
        return fixed == null;
    }

    /** How many steps the last advance tried. */
    public int stepsTaken() {
        return stepsTaken;
    }

    /** Returns the orbit and vectors at the later time, in a new array. */
    public double[] advance(double from, double[] z, double to) {
        stepsTaken = 1;
        double span = Math.abs(to - from);
        double ulp = Math.ulp(Math.max(Math.abs(from), Math.abs(to)));
        if (hasEvents) {
            // A stage at the very end of a step could fall on the far side of a switch.
            double margin = Math.min(SWITCH_MARGIN * ulp, span / 2);
            equations.earliest = Math.min(from, to) + margin;
            equations.latest = Math.max(from, to) - margin;
        }
        if (fixed != null) {
            return fixed.singleStep(equations, from, z, to);
        }
        if (span < SHORTEST_SPAN * ulp) {
            return controlled.singleStep(equations, from, z, to);
        }
        double[] relative = new double[z.length];
        Arrays.fill(relative, tolerance);
        controlled.setStepSizeControl(0, span, absoluteTolerances(z), relative);
        controlled.setInitialStepSize(Math.min(step, span));
        double[] result =
                controlled.integrate(equations, new ODEState(from, z), to).getPrimaryState();
        stepsTaken = Math.max(1, controlled.getEvaluations() / EVALUATIONS_IN_A_STEP);
        step = stepsTaken == 1 ? Math.max(step, 2 * span) : 1.5 * span / stepsTaken;
        return result;
    }

    /** The copy of the orbit is left uncontrolled: it matters only as far as it changes the vectors. */
    private double[] absoluteTolerances(double[] z) {
        int dimension = scales.length;
        double[] absolute = new double[z.length];
        Arrays.fill(absolute, 0, dimension, Double.POSITIVE_INFINITY);
        for (int first = dimension; first < z.length; first += dimension) {
            double size = 0;
            for (int j = 0; j < dimension; j++) {
                size = Math.max(size, Math.abs(z[first + j]) / scales[j]);
            }
            for (int j = 0; j < dimension; j++) {
                absolute[first + j] = Math.max(tolerance * size * scales[j], Double.MIN_NORMAL);
            }
        }
        return absolute;
    }

    /** Hides {@code init} and the events, which belong to the orbit's own run, and keeps the time within bounds. */
    private static final class RatesOnly implements InPlaceODE {

        private final InPlaceODE equations;
        private double earliest = Double.NEGATIVE_INFINITY;
        private double latest = Double.POSITIVE_INFINITY;

        RatesOnly(InPlaceODE equations) {
            this.equations = equations;
        }

        @Override
        public int getDimension() {
            return equations.getDimension();
        }

        @Override
        public void computeDerivatives(double t, double[] z, double[] zDot) {
            equations.computeDerivatives(t < earliest ? earliest : t > latest ? latest : t, z, zDot);
        }
    }
}
