package io.github.eesrk.cli.compare;

import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.scheme.EesScheme;
import java.util.function.DoubleFunction;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.ode.nonstiff.LutherIntegrator;

/**
 * A method in {@code ees compare}, set up to spend a given number of evaluations on a run.
 *
 * @param setting its step, or its tolerance if it is adaptive
 * @param forSpan makes an integrator for a span of a given length
 */
record Contender(String name, boolean ees, boolean adaptive, double setting, DoubleFunction<ODEIntegrator> forSpan) {

    private static final double TIGHTEST = 1e-15;
    private static final double LOOSEST = 1e-2;
    private static final int TUNING_RUNS = 8;
    private static final double NEAR_ENOUGH = 0.01;

    static Contender ees(EesScheme scheme, double span, int budget) {
        return fixed(scheme.name(), true, scheme.stages(), span, budget, step -> new EesIntegrator(scheme, step));
    }

    static Contender rk4(double span, int budget) {
        return fixed("RK4", false, 4, span, budget, ClassicalRungeKuttaIntegrator::new);
    }

    static Contender luther(double span, int budget) {
        return fixed("Luther", false, 7, span, budget, LutherIntegrator::new);
    }

    /** Searches for the tolerance that spends the budget. At the tightest one it may have evaluations to spare. */
    static Contender dop853(OrdinaryDifferentialEquation ode, ODEState start, double until, int budget) {
        double best = 1e-9;
        double bestMiss = Double.POSITIVE_INFINITY;
        double tolerance = best;
        for (int run = 0; run < TUNING_RUNS && bestMiss > NEAR_ENOUGH; run++) {
            ODEIntegrator trial = dop853(tolerance, budget);
            try {
                trial.integrate(ode, start, until);
            } catch (MathRuntimeException failed) {
                // If it fails at every tolerance, the measured run fails too and says so.
                tolerance = Math.min(LOOSEST, 100 * tolerance);
                continue;
            }
            double share = (double) trial.getEvaluations() / budget;
            if (Math.abs(share - 1) < bestMiss) {
                best = tolerance;
                bestMiss = Math.abs(share - 1);
            }
            // A method of order 8 spends in proportion to the eighth root of the tolerance.
            double next = Math.max(TIGHTEST, Math.min(LOOSEST, tolerance * Math.pow(share, 8)));
            if (next == tolerance) {
                break;
            }
            tolerance = next;
        }
        double chosen = best;
        return new Contender("DOP853", false, true, chosen, span -> dop853(chosen, budget));
    }

    /** The limit on evaluations ends a run that crawls towards a singularity. */
    private static ODEIntegrator dop853(double tolerance, int budget) {
        ODEIntegrator integrator = new DormandPrince853Integrator(0, Double.MAX_VALUE, tolerance, tolerance);
        integrator.setMaxEvaluations((int) Math.min(Integer.MAX_VALUE, 20L * budget + 10_000));
        return integrator;
    }

    private static Contender fixed(
            String name, boolean ees, int stages, double span, int budget, DoubleFunction<ODEIntegrator> withStep) {
        double step = span / (double) Math.max(1, Math.round((double) budget / stages));
        // A whole number of steps in any span, so that a run back retraces the run out.
        return new Contender(
                name, ees, false, step, length -> withStep.apply(length / Math.max(1, Math.rint(length / step))));
    }
}
