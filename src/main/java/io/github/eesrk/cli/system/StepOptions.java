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

    @Option(
            names = "--atol",
            paramLabel = "E",
            description = "Another absolute tolerance, for variables far from 1 in size.")
    private @Nullable Double absoluteTolerance;

    @Option(
            names = {"--dtmax", "--max-step"},
            paramLabel = "H",
            description = "The longest adaptive step.")
    private @Nullable Double maxStep;

    /**
     * Settles the steps.
     *
     * @param scheme the value of the command's {@code --scheme}
     * @param forFixedSteps the command's default; that for adaptive steps is always EES(6,11)
     */
    public Stepping stepping(NamedSystem system, @Nullable SchemeChoice scheme, EesScheme forFixedSteps) {
        checkValues();
        OptionalDouble wanted = tolerance == null ? system.defaults().tolerance() : OptionalDouble.of(tolerance);
        if (scheme != null && scheme.splitting() != null) {
            checkSplitting(system, scheme);
        } else if (step == null && wanted.isPresent()) {
            EesScheme adaptive = scheme == null ? EesScheme.EES_6_11 : scheme.requireEes();
            Stepping own = Stepping.adaptive(system, adaptive, wanted.getAsDouble());
            return new Stepping(
                    own.scheme(),
                    own.step(),
                    wanted,
                    absoluteTolerance == null ? own.absoluteTolerance() : absoluteTolerance,
                    maxStep == null ? own.longestStep() : maxStep);
        }
        if (absoluteTolerance != null || maxStep != null) {
            throw new BadInputException((maxStep == null ? "--atol" : "--dtmax")
                    + " is for adaptive steps, so give --tolerance" + (step == null ? " too" : " in place of --step"));
        }
        return Stepping.fixed(
                scheme == null ? SchemeChoice.of(forFixedSteps) : scheme,
                step == null ? system.defaults().step() : step);
    }

    private void checkSplitting(NamedSystem system, SchemeChoice scheme) {
        system.definition().splittingRefusal().ifPresent(refusal -> {
            throw new BadInputException(refusal);
        });
        if (tolerance != null || absoluteTolerance != null || maxStep != null) {
            throw new BadInputException(scheme.name() + " has no error estimate, so it takes no adaptive steps; give"
                    + " --step, or take an EES scheme, such as EES_6_11");
        }
    }

    private void checkValues() {
        if (step != null && tolerance != null) {
            throw new BadInputException("give --step or --tolerance, not both");
        }
        checkPositive("--step", step);
        checkPositive("--atol", absoluteTolerance);
        checkPositive("--dtmax", maxStep);
        if (tolerance != null && !(tolerance >= TIGHTEST && tolerance < 1)) {
            throw new BadInputException(
                    "--tolerance must be at least 1e-15 and below 1, but is " + Numbers.plain(tolerance));
        }
    }

    private static void checkPositive(String option, @Nullable Double value) {
        if (value != null && value <= 0) {
            throw new BadInputException(option + " must be positive, but is " + Numbers.plain(value));
        }
    }
}
