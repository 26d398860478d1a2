package io.github.eesrk.benchmarks.accuracy;

import io.github.eesrk.benchmarks.accuracy.GoalBenchmark.Entrant;
import io.github.eesrk.benchmarks.accuracy.GoalBenchmark.Goal;
import io.github.eesrk.benchmarks.harness.Cases;
import io.github.eesrk.benchmarks.harness.Report;
import io.github.eesrk.benchmarks.harness.Sample;
import io.github.eesrk.benchmarks.harness.Suite;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * Who reaches a given accuracy soonest. Each method takes the cheapest setting on its ladder that gets there. All
 * run the same compiled models.
 */
final class GoalSuite implements Suite {

    @Override
    public void run(Report report) {
        double[] steps = DoubleStream.of(27, 28, 29, 30, 32)
                .map(count -> 2 * Math.PI / count)
                .toArray();
        Optional<Sample> ours = finish(report, Goal.POSITION, Entrant.EES_8_17, steps);
        compare(report, Goal.POSITION, ours, 2, Entrant.DOP853, 3e-12, 2e-12, 1.4e-12, 1e-12, 5e-13);
        compare(report, Goal.POSITION, ours, 0, Entrant.GBS, 3e-14, 2e-14, 1e-14, 5e-15, 2e-15);

        ours = finish(report, Goal.ENERGY, Entrant.EES_2_11, 1.0 / 14, 1.0 / 15, 1.0 / 16, 1.0 / 18);
        compare(report, Goal.ENERGY, ours, 5, Entrant.DOP853, 1.5e-15, 1e-15, 7e-16);
    }

    private static void compare(
            Report report, Goal goal, Optional<Sample> ours, double target, Entrant peer, double... ladder) {
        Optional<Sample> theirs = finish(report, goal, peer, ladder);
        if (ours.isPresent() && theirs.isPresent()) {
            report.speedup(
                    "busy JVM, " + goal.label + ", faster than " + peer.racer.name(), theirs.get(), ours.get(), target);
        }
    }

    /** The time to the goal, if a setting reaches it. */
    private static Optional<Sample> finish(Report report, Goal goal, Entrant entrant, double... ladder) {
        String label = goal.label + ", " + entrant.racer.name();
        for (double setting : ladder) {
            Racer.Accuracy accuracy = goal.accuracy(entrant.racer, setting);
            if (accuracy.error() <= goal.bound) {
                Cases cases = report.cases(GoalBenchmark.class)
                        .busy()
                        .with("goal", goal)
                        .with("entrant", entrant)
                        .with("setting", setting);
                // A run towards the energy goal lasts a second or more, and warms itself up.
                Sample nanos = (goal == Goal.ENERGY ? cases.firstCall() : cases).nanos("run");
                String detail = String.format(
                        Locale.ROOT, "setting %.3g, error %.2g, %.3g evaluations", setting, accuracy.error(), (double)
                                accuracy.evaluations());
                report.row(label, Report.time(nanos.median()), "", detail);
                return Optional.of(nanos);
            }
        }
        report.row(label, "not reached", "", "");
        return Optional.empty();
    }
}
