package io.github.eesrk.cli.compare;

import io.github.eesrk.cli.system.SchemeChoice;
import io.github.eesrk.scheme.EesScheme;
import java.util.function.DoubleFunction;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.hipparchus.ode.nonstiff.LutherIntegrator;

/**
 * A method in {@code ees compare}, set up to spend a given number of evaluations on a run.
 *
 * @param setting its step, or its tolerance if it is adaptive
 * @param forSpan makes an integrator for a span of a given length
 */
record ComparedMethod(
        String name, boolean ours, boolean adaptive, double setting, DoubleFunction<ODEIntegrator> forSpan) {

    private static final double TIGHTEST = 1e-15;
    private static final double LOOSEST = 1e-2;
    private static final int TUNING_RUNS = 12;
    private static final double NEAR_ENOUGH = 0.01;

    static ComparedMethod fixed(SchemeChoice scheme, double span, int budget) {
        return fixed(scheme.name(), true, scheme.stages(), span, budget, scheme::integrator);
    }

    static ComparedMethod rk4(double span, int budget) {
        return fixed("RK4", false, 4, span, budget, ClassicalRungeKuttaIntegrator::new);
    }

    static ComparedMethod luther(double span, int budget) {
        return fixed("Luther", false, 7, span, budget, LutherIntegrator::new);
    }

    static ComparedMethod dop853(ComparedOrbit orbit, double tolerance, int budget) {
        return new ComparedMethod(
                "DOP853", false, true, tolerance, span -> limited(orbit.dop853(0, tolerance), budget));
    }

    static ComparedMethod dop853(ComparedOrbit orbit, int budget) {
        return dop853(orbit, tolerance(orbit, budget, 8, trial -> orbit.dop853(0, trial)), budget);
    }

    static ComparedMethod adaptiveEes(EesScheme scheme, ComparedOrbit orbit, int budget) {
        DoubleFunction<ODEIntegrator> atTolerance =
                tolerance -> orbit.control().rescaled(scheme, tolerance).integrator();
        double tolerance = tolerance(orbit, budget, scheme.order() + 1, atTolerance);
        return new ComparedMethod(
                scheme.name(), true, true, tolerance, span -> limited(atTolerance.apply(tolerance), budget));
    }

    /**
     * Searches for the tolerance that spends the budget. At the tightest one there may be evaluations to spare.
     *
     * @param root a method spends in proportion to about this root of the tolerance
     */
    private static double tolerance(
            ComparedOrbit orbit, int budget, double root, DoubleFunction<ODEIntegrator> atTolerance) {
        double best = root < 4 ? 1e-5 : 1e-9;
        double bestMiss = Double.POSITIVE_INFINITY;
        double tolerance = best;
        for (int run = 0; run < TUNING_RUNS && bestMiss > NEAR_ENOUGH; run++) {
            ODEIntegrator trial = limited(atTolerance.apply(tolerance), budget);
            try {
                orbit.run(trial, orbit.start(), orbit.until());
            } catch (MathRuntimeException failed) {
                // If it fails at every tolerance, the measured run fails too and says so.
                tolerance = Math.min(LOOSEST, 100 * tolerance);
                continue;
            }
            double spent = (double) trial.getEvaluations() / budget;
            if (Math.abs(spent - 1) < bestMiss) {
                best = tolerance;
                bestMiss = Math.abs(spent - 1);
            }
            // The cost is neither a power law nor continuous, so full corrections oscillate and bisection stalls.
            double correction = Math.pow(spent, run == 0 ? root : root / 2);
            double next = Math.max(TIGHTEST, Math.min(LOOSEST, tolerance * correction));
            if (next == tolerance) {
                break;
            }
            tolerance = next;
        }
        return best;
    }

    /** The limit on evaluations ends a run that crawls towards a singularity. */
    private static ODEIntegrator limited(ODEIntegrator integrator, int budget) {
        integrator.setMaxEvaluations((int) Math.min(Integer.MAX_VALUE, 20L * budget + 10_000));
        return integrator;
    }

    private static ComparedMethod fixed(
            String name, boolean ours, int stages, double span, int budget, DoubleFunction<ODEIntegrator> withStep) {
        double step = span / (double) Math.max(1, Math.round((double) budget / stages));
        // A whole number of steps in any span, so that a run back retraces the run out.
        return new ComparedMethod(
                name, ours, false, step, length -> withStep.apply(length / Math.max(1, Math.rint(length / step))));
    }
}
