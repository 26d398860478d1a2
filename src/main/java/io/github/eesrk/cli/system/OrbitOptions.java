package io.github.eesrk.cli.system;

import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.cli.output.Numbers;
import io.github.eesrk.problems.ConservativeProblem;
import io.github.eesrk.problems.Problem;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.ode.ODEState;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which orbit to run, with what step and how far. */
public final class OrbitOptions {

    private static final int MOST_HALVINGS = 60;

    @Option(names = "--step", paramLabel = "H", description = "The step, such as 0.025 or 1/40.")
    private @Nullable Double step;

    @Option(names = "--until", paramLabel = "T", description = "The final time; negative to run backward from 0.")
    private @Nullable Double until;

    @Option(
            names = "--energy",
            paramLabel = "E",
            description = "Start at this energy, by changing the momentum across the section.")
    private @Nullable Double energy;

    @Option(
            names = "--state",
            paramLabel = "Y",
            split = ",",
            description = "The initial state, as numbers with commas between them.")
    private @Nullable List<Double> state;

    public double step(NamedSystem system) {
        if (step != null && step <= 0) {
            throw new BadInputException("--step must be positive, but is " + Numbers.plain(step));
        }
        return step == null ? system.step() : step;
    }

    public double until(double byDefault) {
        if (until != null && until == 0) {
            throw new BadInputException("--until must not be 0, the initial time");
        }
        return until == null ? byDefault : until;
    }

    public ODEState start(NamedSystem system) {
        Problem problem = system.problem();
        double[] y = state == null
                ? problem.initialState().getPrimaryState()
                : state.stream().mapToDouble(Double::doubleValue).toArray();
        if (y.length != problem.getDimension()) {
            throw new BadInputException("--state has " + y.length + " numbers, but " + system.name() + " takes "
                    + problem.getDimension() + ": " + String.join(",", problem.componentNames()));
        }
        if (energy != null) {
            if (!(problem instanceof ConservativeProblem conservative)) {
                throw new BadInputException(system.name() + " does not conserve energy; give --state, not --energy");
            }
            y = state == null ? nearStandardStart(conservative, y, energy) : conservative.withEnergy(y, energy);
        }
        if (!Double.isFinite(problem.energy(y))) {
            throw new BadInputException("the initial state has no finite energy");
        }
        return new ODEState(0, y);
    }

    /** A low energy cannot reach the standard point, so that is drawn in towards the bottom of the well. */
    private static double[] nearStandardStart(ConservativeProblem problem, double[] standard, double energy) {
        double[] y = standard;
        for (int halvings = 0; ; halvings++) {
            try {
                return problem.withEnergy(y, energy);
            } catch (MathIllegalArgumentException tooLow) {
                if (halvings == MOST_HALVINGS) {
                    throw new BadInputException(
                            "--energy " + Numbers.plain(energy) + " is not above the bottom of the well", tooLow);
                }
                y = Arrays.stream(y).map(component -> component / 2).toArray();
            }
        }
    }
}
