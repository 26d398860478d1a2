package io.github.eesrk.cli.lyapunov;

import io.github.eesrk.cli.options.CsvOutputOptions;
import io.github.eesrk.cli.output.Progress;
import io.github.eesrk.cli.system.NamedSystem;
import io.github.eesrk.cli.system.RunMonitor;
import io.github.eesrk.cli.system.SchemeChoice;
import io.github.eesrk.cli.system.SpanOptions;
import io.github.eesrk.cli.system.SpanOptions.Averaging;
import io.github.eesrk.cli.system.StepOptions;
import io.github.eesrk.cli.system.Stepping;
import io.github.eesrk.cli.system.SystemOptions;
import io.github.eesrk.dynamics.Lyapunov;
import io.github.eesrk.scheme.EesScheme;
import org.hipparchus.ode.ODEIntegrator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code ees lyapunov}: the Lyapunov exponents of one orbit. */
@Command(name = "lyapunov", description = "Prints the Lyapunov spectrum of an orbit, and plots its convergence.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class LyapunovCommand implements Runnable {

    /** By default it averages over at most so many of the system's own steps. */
    private static final double MOST_STEPS = 2e6;

    /** The same for a system that wants adaptive steps, where the vectors cost more. */
    private static final double MOST_ADAPTIVE_STEPS = 1e6;

    @Spec
    private CommandSpec spec;

    @Mixin
    private SystemOptions systemOptions;

    @Option(names = "--count", paramLabel = "K", description = "Only the K largest exponents.")
    private @Nullable Integer count;

    @Option(names = "--scheme", paramLabel = "S", description = "The scheme; EES_4_7, or EES_6_11 for adaptive steps.")
    private @Nullable SchemeChoice scheme;

    @Mixin
    private StepOptions stepOptions;

    @Mixin
    private SpanOptions spanOptions;

    @Mixin
    private CsvOutputOptions output = new CsvOutputOptions("lyapunov.png");

    @Override
    public void run() {
        NamedSystem loaded = systemOptions.load();
        Stepping stepping = stepOptions.stepping(loaded, scheme, EesScheme.EES_4_7);
        NamedSystem system = stepping.locatingSwitches(loaded);
        spanOptions.requireForward(system);
        Averaging span = spanOptions.resolve(system, stepping.isAdaptive() ? MOST_ADAPTIVE_STEPS : MOST_STEPS, 0);
        double duration = span.until() - system.start().getTime() - span.skip();
        output.check();

        Lyapunov result;
        try (Progress progress = new Progress(spec.commandLine().getErr(), system.name(), RunMonitor.WORK)) {
            ODEIntegrator integrator = stepping.integrator();
            integrator.addStepEndHandler(new RunMonitor(system, progress));
            int wanted = count == null ? system.variables().size() : count;
            result = Lyapunov.largest(wanted, integrator, system.ode(), system.start(), span.skip(), duration);
            progress.finish();
        }
        SpectrumReport report = new SpectrumReport(system, stepping, span.skip(), result);
        output.plot().ifPresent(report::plot);
        output.csv().ifPresent(report::write);
        output.print(report::json, report::print);
    }
}
