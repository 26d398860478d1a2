package io.github.eesrk.benchmarks.accuracy;

import io.github.eesrk.problems.ConservativeProblem;
import java.util.DoubleSummaryStatistics;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A way to integrate, with one setting: a step or a tolerance. */
record Racer(String name, Method method) {

    /** Runs a problem from its standard start, showing each step's end to the watcher if there is one. */
    interface Method {
        Outcome run(ConservativeProblem problem, double end, double setting, @Nullable Consumer<double[]> watcher);
    }

    record Outcome(double[] state, long evaluations) {

        /** For whole Kepler orbits, after which the exact position is the initial one. */
        Accuracy positionError(ConservativeProblem kepler) {
            double[] start = kepler.initialState().getPrimaryState();
            return new Accuracy(Math.hypot(state[0] - start[0], state[1] - start[1]), evaluations);
        }
    }

    record Accuracy(double error, long evaluations) {}

    Outcome run(ConservativeProblem problem, double end, double setting) {
        return method.run(problem, end, setting, null);
    }

    /** Runs with an eye on the mean of the absolute energy error over step ends, so this is no run to time. */
    Accuracy energyError(ConservativeProblem problem, double end, double setting) {
        double energy = problem.energy(problem.initialState().getPrimaryState());
        DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
        Outcome outcome = method.run(problem, end, setting, y -> errors.accept(Math.abs(problem.energy(y) - energy)));
        return new Accuracy(errors.getAverage(), outcome.evaluations());
    }
}
