package io.github.eesrk.benchmarks.accuracy;

import io.github.eesrk.problems.ConservativeProblem;
import io.github.eesrk.problems.Galactic;
import io.github.eesrk.problems.Kepler;
import io.github.eesrk.scheme.EesScheme;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One whole run towards a goal, at the setting that {@link GoalSuite} has found to reach it. */
@State(Scope.Thread)
public class GoalBenchmark {

    /** An accuracy to be reached at the end of a run. */
    public enum Goal {
        POSITION("Kepler, 5000 orbits, position error 1e-5", new Kepler(0.01), 5000 * 2 * Math.PI, 1e-5),
        ENERGY("galactic to 1e6, mean energy error 3e-11", new Galactic(), 1e6, 3e-11);

        final String label;
        final double bound;
        private final ConservativeProblem problem;
        private final double end;

        Goal(String label, ConservativeProblem problem, double end, double bound) {
            this.label = label;
            this.problem = problem;
            this.end = end;
            this.bound = bound;
        }

        Racer.Accuracy accuracy(Racer racer, double setting) {
            return this == ENERGY
                    ? racer.energyError(problem, end, setting)
                    : racer.run(problem, end, setting).positionError(problem);
        }
    }

    /** The racers by names that a fork can be given. */
    public enum Entrant {
        EES_2_11(Racers.ees(EesScheme.EES_2_11)),
        EES_8_17(Racers.ees(EesScheme.EES_8_17)),
        DOP853(Racers.DOP853),
        GBS(Racers.GBS);

        final Racer racer;

        Entrant(Racer racer) {
            this.racer = racer;
        }
    }

    @Param
    public Goal goal;

    @Param
    public Entrant entrant;

    @Param("NaN")
    public double setting;

    @Benchmark
    public Object run() {
        return entrant.racer.run(goal.problem, goal.end, setting);
    }
}
