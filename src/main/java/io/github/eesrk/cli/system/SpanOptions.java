package io.github.eesrk.cli.system;

import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.cli.output.Numbers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code --until} and {@code --skip}, for a command that averages after a transient. */
public final class SpanOptions {

    /** The final time, and the length of the transient before it. */
    public record Averaging(double until, double skip) {}

    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init") // picocli fills it.
    private CommandSpec command;

    @Option(names = "--until", paramLabel = "T", description = "The final time.")
    private @Nullable Double until;

    @Option(names = "--skip", paramLabel = "T", description = "The length of a transient that is left out.")
    private @Nullable Double skip;

    /** For a command that cannot run backwards. */
    public void requireForward(NamedSystem system) {
        if (until != null && !(until > system.start().getTime())) {
            throw new BadInputException("--until must lie after the initial time");
        }
    }

    /**
     * By default the run is as long as a section's, but ends so many of the system's own steps after the transient at
     * the latest. A system that names no transient gets the given fraction of the run.
     */
    public Averaging resolve(NamedSystem system, double mostSteps, double defaultFraction) {
        Defaults.Spans spans = system.defaults().spans();
        double start = system.start().getTime();
        double wanted = skip == null ? spans.skip() : skip;
        BadInputException.require(wanted >= 0, "--skip must not be negative", wanted);
        double longest = wanted + mostSteps * system.defaults().step();
        double end = system.finalTime(until, Math.min(Math.abs(spans.section()), longest));
        double span = Math.abs(end - start);
        if (wanted < span) {
            return new Averaging(end, skip == null && wanted == 0 ? defaultFraction * span : wanted);
        }
        if (skip != null) {
            throw new BadInputException(
                    "--until must lie after the transient, which ends at " + Numbers.plain(start + wanted));
        }
        command.commandLine()
                .getErr()
                .println("ees: warning: the transient of " + Numbers.plain(wanted) + " outlasts the run, so only "
                        + Numbers.plain(span / 2) + " is skipped; give a later --until, or --skip");
        return new Averaging(end, span / 2);
    }
}
