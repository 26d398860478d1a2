package io.github.eesrk.benchmarks;

import io.github.eesrk.problems.ConservativeProblem;
import io.github.eesrk.problems.Galactic;
import io.github.eesrk.problems.Kepler;
import io.github.eesrk.scheme.EesScheme;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.ToDoubleBiFunction;
import org.hipparchus.exception.MathIllegalStateException;

/** Who reaches a given accuracy soonest. Each method takes the cheapest setting on its ladder that gets there. */
final class GoalSuite implements Suite {

    private record Goal(
            String name,
            ConservativeProblem problem,
            double end,
            double bound,
            ToDoubleBiFunction<Racer, Double> error) {}

    @Override
    public String name() {
        return "goals";
    }

    @Override
    public void run(Report report) {
        Kepler kepler = new Kepler(0.01);
        double orbits = 5000 * 2 * Math.PI;
        Goal position = new Goal(
                "Kepler, 5000 orbits, position error 1e-5",
                kepler,
                orbits,
                1e-5,
                (racer, setting) ->
                        positionError(kepler, racer.run(kepler, orbits, setting).state()));
        double[] stepsAnOrbit = {27, 28, 29, 30, 32};
        double ours = finish(
                report,
                position,
                Racers.ees(EesScheme.EES_8_17),
                Arrays.stream(stepsAnOrbit).map(count -> 2 * Math.PI / count).toArray());
        compare(report, position, ours, 2, Racers.DOP853, 3e-12, 2e-12, 1.4e-12, 1e-12, 5e-13);
        compare(report, position, ours, 0, Racers.GBS, 3e-14, 2e-14, 1e-14, 5e-15, 2e-15);

        Galactic galactic = new Galactic();
        Goal energy = new Goal(
                "galactic to 1e6, mean energy error 3e-11",
                galactic,
                1e6,
                3e-11,
                (racer, setting) -> racer.energyError(galactic, 1e6, setting));
        ours = finish(report, energy, Racers.ees(EesScheme.EES_2_11), 1.0 / 14, 1.0 / 15, 1.0 / 16, 1.0 / 18);
        compare(report, energy, ours, 5, Racers.DOP853, 1.5e-15, 1e-15, 7e-16);
        compare(report, energy, ours, 0, Racers.GBS, 2e-14, 1e-14, 5e-15, 2e-15);
    }

    /** After whole orbits the exact position is the initial one. */
    static double positionError(Kepler kepler, double[] state) {
        double[] start = kepler.initialState().getPrimaryState();
        return Math.hypot(state[0] - start[0], state[1] - start[1]);
    }

    private static void compare(Report report, Goal goal, double ours, double target, Racer peer, double... ladder) {
        double theirs = finish(report, goal, peer, ladder);
        if (!Double.isNaN(theirs)) {
            report.speedup(goal.name + ", sooner than " + peer.name(), theirs, ours, target);
        }
    }

    /** The time to the goal, or NaN if no setting reaches it. */
    private static double finish(Report report, Goal goal, Racer racer, double... ladder) {
        for (double setting : ladder) {
            double error;
            try {
                error = goal.error.applyAsDouble(racer, setting);
            } catch (MathIllegalStateException stalled) {
                break;
            }
            if (error <= goal.bound) {
                long evaluations = racer.run(goal.problem, goal.end, setting).evaluations();
                double nanos = racer.nanos(goal.problem, goal.end, setting, report.isQuick() ? 1 : 3);
                String detail = String.format(
                        Locale.ROOT, "setting %.3g, error %.2g, %.3g evaluations", setting, error, (double)
                                evaluations);
                report.row(goal.name + ", " + racer.name(), Report.time(nanos), "", detail);
                return nanos;
            }
        }
        report.row(goal.name + ", " + racer.name(), "not reached", "", "");
        return Double.NaN;
    }
}
