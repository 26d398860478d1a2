package io.github.eesrk.cli.lyapunov;

import io.github.eesrk.cli.options.CsvOutputOptions;
import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.cli.output.Numbers;
import io.github.eesrk.cli.system.Defaults.Spans;
import io.github.eesrk.cli.system.NamedSystem;
import io.github.eesrk.cli.system.StepOptions;
import io.github.eesrk.cli.system.Stepping;
import io.github.eesrk.cli.system.SystemOptions;
import io.github.eesrk.dynamics.Lyapunov;
import io.github.eesrk.scheme.EesScheme;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ees lyapunov}: the Lyapunov exponents of one orbit. */
@Command(name = "lyapunov", description = "Prints the Lyapunov spectrum of an orbit, and plots its convergence.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class LyapunovCommand implements Runnable {

    /** The default span is that of a section, but no more than so many of the system's own steps. */
    private static final double MOST_STEPS = 2e6;

    /** The same for a system that wants adaptive steps, where the vectors cost more. */
    private static final double MOST_ADAPTIVE_STEPS = 1e6;

    @Mixin
    private SystemOptions systemOptions;

    @Option(names = "--count", paramLabel = "K", description = "Only the K largest exponents.")
    private @Nullable Integer count;

    @Option(names = "--scheme", paramLabel = "S", description = "The scheme; EES_4_7, or EES_6_11 for adaptive steps.")
    private @Nullable EesScheme scheme;

    @Mixin
    private StepOptions stepOptions;

    @Option(names = "--until", paramLabel = "T", description = "The final time.")
    private @Nullable Double until;

    @Option(
            names = "--skip",
            paramLabel = "T",
            description = "The length of a transient that is left out of the means.")
    private @Nullable Double skip;

    @Mixin
    private CsvOutputOptions output = new CsvOutputOptions("lyapunov.png");

    @Override
    public void run() {
        NamedSystem system = systemOptions.load();
        system.refuseEvents("ees lyapunov");
        Stepping stepping = stepOptions.stepping(system, scheme, EesScheme.EES_4_7);
        Spans spans = system.defaults().spans();
        double longest = system.defaults().step() * (stepping.isAdaptive() ? MOST_ADAPTIVE_STEPS : MOST_STEPS);
        double span = system.finalTime(until, Math.min(Math.abs(spans.section()), longest))
                - system.start().getTime();
        double transientTime = skip == null ? Math.min(spans.skip(), Math.abs(span) / 2) : skip;
        if (!(span > transientTime)) {
            throw new BadInputException("--until must lie after the transient, which ends at "
                    + Numbers.plain(system.start().getTime() + transientTime));
        }
        output.check();

        Lyapunov result = Lyapunov.largest(
                count == null ? system.variables().size() : count,
                stepping.integrator(),
                system.ode(),
                system.start(),
                transientTime,
                span - transientTime);
        SpectrumReport report = new SpectrumReport(system, stepping, transientTime, result);
        output.plot().ifPresent(report::plot);
        output.csv().ifPresent(report::write);
        output.print(report::json, report::print);
    }
}
