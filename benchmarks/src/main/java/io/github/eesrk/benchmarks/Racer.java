package io.github.eesrk.benchmarks;

import io.github.eesrk.problems.ConservativeProblem;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A way to integrate, with one setting: a step or a tolerance. */
record Racer(String name, Method method) {

    /** Runs a problem from its standard start, showing each step's end to the watcher if there is one. */
    interface Method {
        Outcome run(ConservativeProblem problem, double end, double setting, @Nullable Consumer<double[]> watcher);
    }

    record Outcome(double[] state, long evaluations) {}

    Outcome run(ConservativeProblem problem, double end, double setting) {
        return method.run(problem, end, setting, null);
    }

    /** The mean of the absolute energy error over step ends. It takes a run of its own, so that none is timed. */
    double energyError(ConservativeProblem problem, double end, double setting) {
        double energy = problem.energy(problem.initialState().getPrimaryState());
        DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
        method.run(problem, end, setting, y -> errors.accept(Math.abs(problem.energy(y) - energy)));
        return errors.getAverage();
    }

    /** The median time of unwatched runs, repeated for at least half a second and at least the given number of times. */
    double nanos(ConservativeProblem problem, double end, double setting, int fewestRuns) {
        double[] times = new double[1000];
        long deadline = System.nanoTime() + 500_000_000;
        int runs = 0;
        while (runs < times.length && (runs < fewestRuns || System.nanoTime() < deadline)) {
            long start = System.nanoTime();
            run(problem, end, setting);
            times[runs++] = System.nanoTime() - start;
        }
        Arrays.sort(times, 0, runs);
        return times[runs / 2];
    }
}
