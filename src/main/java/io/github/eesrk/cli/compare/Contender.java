package io.github.eesrk.cli.compare;

import io.github.eesrk.cli.system.Stepping;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.scheme.EesScheme;
import java.util.function.DoubleFunction;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEIntegrator;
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

    static Contender dop853(double tolerance, int budget) {
        return new Contender("DOP853", false, true, tolerance, span -> limited(dop853At(tolerance), budget));
    }

    static Contender dop853(ComparedOrbit course, int budget) {
        return dop853(tolerance(course, budget, 8, Contender::dop853At), budget);
    }

    static Contender adaptiveEes(EesScheme scheme, ComparedOrbit course, int budget) {
        DoubleFunction<ODEIntegrator> atTolerance = tolerance ->
                Stepping.adaptive(course.system(), scheme, tolerance).integrator();
        double tolerance = tolerance(course, budget, scheme.order() + 1, atTolerance);
        return new Contender(
                scheme.name(), true, true, tolerance, span -> limited(atTolerance.apply(tolerance), budget));
    }

    static ODEIntegrator dop853At(double tolerance) {
        return new DormandPrince853Integrator(0, Double.MAX_VALUE, tolerance, tolerance);
    }

    /**
     * Searches for the tolerance that spends the budget. At the tightest one there may be evaluations to spare.
     *
     * @param root a method spends in proportion to about this root of the tolerance
     */
    private static double tolerance(
            ComparedOrbit course, int budget, double root, DoubleFunction<ODEIntegrator> atTolerance) {
        double best = root < 4 ? 1e-5 : 1e-9;
        double bestMiss = Double.POSITIVE_INFINITY;
        double tolerance = best;
        for (int run = 0; run < TUNING_RUNS && bestMiss > NEAR_ENOUGH; run++) {
            ODEIntegrator trial = limited(atTolerance.apply(tolerance), budget);
            try {
                course.run(trial, course.start(), course.until());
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
            double next = Math.max(TIGHTEST, Math.min(LOOSEST, tolerance * Math.pow(share, root)));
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

    private static Contender fixed(
            String name, boolean ees, int stages, double span, int budget, DoubleFunction<ODEIntegrator> withStep) {
        double step = span / (double) Math.max(1, Math.round((double) budget / stages));
        // A whole number of steps in any span, so that a run back retraces the run out.
        return new Contender(
                name, ees, false, step, length -> withStep.apply(length / Math.max(1, Math.rint(length / step))));
    }
}
