package io.github.eesrk.benchmarks.orekit;

import io.github.eesrk.integrator.EesAdaptiveIntegrator;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.orekit.KeplerianStepFunction;
import io.github.eesrk.scheme.EesScheme;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.ode.nonstiff.LutherIntegrator;
import org.orekit.errors.OrekitException;
import org.orekit.errors.OrekitIllegalArgumentException;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.ToleranceProvider;
import org.orekit.propagation.numerical.NumericalPropagator;

/** An integrator with a ladder of settings, on which each rung costs about a tenth more than the one before. */
record Contender(String name, Ladder ladder) {

    static final double GOAL_METRES = 10;
    static final Contender RK4 = fixed("RK4", 4, ClassicalRungeKuttaIntegrator::new);
    static final Contender LUTHER = fixed("Luther", 7, LutherIntegrator::new);
    static final Contender DOP853 =
            tolerant("DOP853", 1e3, given -> new DormandPrince853Integrator(1e-6, 1e6, given[0], given[1]));

    private static final PositionAngleType ANGLE = NumericalPropagator.DEFAULT_POSITION_ANGLE_TYPE;
    private static final int RUNGS_TO_DOUBLE = 8;

    /** The first rung of fixed steps, in evaluations a revolution. */
    private static final double CHEAPEST = 40;

    record Entry(ODEIntegrator integrator, String setting) {}

    record Result(String name, String setting, double evaluationsPerRevolution, double metres) {}

    @FunctionalInterface
    interface Ladder {
        Entry at(Mission mission, OrbitType coordinates, double effort);
    }

    static Contender fixed(EesScheme scheme) {
        return fixed(scheme.name(), scheme.stages(), step -> new EesIntegrator(scheme, step));
    }

    static Contender adaptive(EesScheme scheme) {
        return tolerant(
                scheme + " to a tolerance",
                1e5,
                given -> new EesAdaptiveIntegrator(scheme, 1e-6, 1e6, given[0], given[1]));
    }

    static Contender following(EesScheme scheme) {
        return new Contender(scheme + " following", (mission, coordinates, effort) -> {
            double steps = CHEAPEST * effort / scheme.stages();
            KeplerianStepFunction function = new KeplerianStepFunction(coordinates, ANGLE, Surroundings.MU, steps);
            return new Entry(EesAdaptiveIntegrator.following(scheme, function), format("%.3g steps", steps));
        });
    }

    /**
     * The cheapest rung that meets the goal, as do the three above it: a lone lucky rung is no setting to advise. The
     * search doubles the effort until the goal is met, and then takes that last stretch rung by rung.
     */
    Result cheapest(Mission mission, OrbitType coordinates, Vector3D expected) {
        int rung = 0;
        int good = 0;
        while (run(mission, coordinates, rung, expected).metres > GOAL_METRES) {
            rung += RUNGS_TO_DOUBLE;
            if (rung > 10 * RUNGS_TO_DOUBLE) {
                throw new IllegalStateException(name + " never meets the goal on " + mission.name());
            }
        }
        Result best = null;
        for (int next = Math.max(0, rung - RUNGS_TO_DOUBLE + 1); good < 4; next++) {
            Result result = run(mission, coordinates, next, expected);
            good = result.metres <= GOAL_METRES ? good + 1 : 0;
            best = good == 1 ? result : best;
        }
        return best;
    }

    private Result run(Mission mission, OrbitType coordinates, int rung, Vector3D expected) {
        Entry entry = ladder.at(mission, coordinates, Math.pow(2, (double) rung / RUNGS_TO_DOUBLE));
        double metres;
        try {
            metres = mission.finalPosition(entry.integrator, coordinates).distance(expected);
        } catch (OrekitException | OrekitIllegalArgumentException | MathRuntimeException lost) {
            metres = Double.POSITIVE_INFINITY;
        }
        return new Result(name, entry.setting, entry.integrator.getEvaluations() / mission.revolutions(), metres);
    }

    private static Contender fixed(String name, int stages, DoubleFunction<ODEIntegrator> integrator) {
        return new Contender(name, (mission, coordinates, effort) -> {
            double step = mission.period() * stages / (CHEAPEST * effort);
            return new Entry(integrator.apply(step), format("%.0f s", step));
        });
    }

    private static Contender tolerant(String name, double loosest, Function<double[][], ODEIntegrator> integrator) {
        return new Contender(name, (mission, coordinates, effort) -> {
            double dP = loosest / Math.pow(effort, 6);
            double[][] tolerances = ToleranceProvider.getDefaultToleranceProvider(dP)
                    .getTolerances(mission.orbit(), coordinates, ANGLE);
            return new Entry(integrator.apply(tolerances), format("dP %.2g m", dP));
        });
    }

    private static String format(String pattern, double value) {
        return String.format(Locale.ROOT, pattern, value);
    }
}
