package io.github.eesrk.cli.system;

import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.cli.output.Numbers;
import io.github.eesrk.scheme.EesScheme;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose between fixed and adaptive steps. */
public final class StepOptions {

    /** Rounding alone breaks a tighter one. */
    private static final double TIGHTEST = 1e-15;

    @Option(names = "--step", paramLabel = "H", description = "A fixed step, such as 0.025 or 1/40.")
    private @Nullable Double step;

    @Option(
            names = "--tolerance",
            paramLabel = "E",
            description = "Adaptive steps, each with this absolute and relative error, such as 1e-10.")
    private @Nullable Double tolerance;

    /**
     * Settles the steps.
     *
     * @param scheme the value of the command's {@code --scheme}
     * @param forFixedSteps the command's default; that for adaptive steps is always EES(6,11)
     */
    public Stepping stepping(NamedSystem system, @Nullable EesScheme scheme, EesScheme forFixedSteps) {
        if (step != null && tolerance != null) {
            throw new BadInputException("give --step or --tolerance, not both");
        }
        if (step != null && step <= 0) {
            throw new BadInputException("--step must be positive, but is " + Numbers.plain(step));
        }
        if (tolerance != null && !(tolerance >= TIGHTEST && tolerance < 1)) {
            throw new BadInputException(
                    "--tolerance must be at least 1e-15 and below 1, but is " + Numbers.plain(tolerance));
        }
        OptionalDouble wanted = tolerance == null ? system.defaults().tolerance() : OptionalDouble.of(tolerance);
        return step == null && wanted.isPresent()
                ? Stepping.adaptive(system, scheme == null ? EesScheme.EES_6_11 : scheme, wanted.getAsDouble())
                : Stepping.fixed(
                        scheme == null ? forFixedSteps : scheme,
                        step == null ? system.defaults().step() : step);
    }
}
