package io.github.eesrk.cli;

import io.github.eesrk.cli.analyze.AnalyzeCommand;
import io.github.eesrk.cli.chaos.ChaosCommand;
import io.github.eesrk.cli.compare.CompareCommand;
import io.github.eesrk.cli.fit.FitCommand;
import io.github.eesrk.cli.input.Converters;
import io.github.eesrk.cli.lyapunov.LyapunovCommand;
import io.github.eesrk.cli.orbit.OrbitCommand;
import io.github.eesrk.cli.output.FailureReporter;
import io.github.eesrk.cli.output.Terminal;
import io.github.eesrk.cli.reproduce.ReproduceCommand;
import io.github.eesrk.cli.run.RunCommand;
import io.github.eesrk.cli.schemes.SchemesCommand;
import io.github.eesrk.cli.section.SectionCommand;
import io.github.eesrk.cli.system.SchemeChoice;
import io.github.eesrk.dynamics.Range;
import io.github.eesrk.internal.Checks;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The entry point of {@code ees}. Its exit status is 0 when done, 2 for bad input and 1 for a failed run. */
@Command(
        name = "ees",
        description = "Explicit and Effectively Symmetric Runge-Kutta schemes.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        usageHelpWidth = 100,
        subcommands = {
            // In the order that the help lists them.
            RunCommand.class,
            SectionCommand.class,
            CompareCommand.class,
            OrbitCommand.class,
            LyapunovCommand.class,
            ChaosCommand.class,
            FitCommand.class,
            AnalyzeCommand.class,
            SchemesCommand.class,
            ReproduceCommand.class,
            HelpCommand.class,
        })
public final class Main {

    private Main() {}

    /**
     * Runs one command and exits.
     *
     * @param args the command and its options
     */
    public static void main(String[] args) {
        System.setProperty("java.awt.headless", "true");
        // Hipparchus's messages and the plotting and progress libraries follow the default locale.
        Locale.setDefault(Locale.US);
        CommandLine commandLine = commandLine();
        // Unlike picocli's own writer, this one learns from the stream that a write has failed.
        PrintWriter out = new PrintWriter(System.out, true, Charset.defaultCharset());
        System.exit(run(commandLine, out, Terminal.markIfOne(commandLine.getErr()), args));
    }

    static CommandLine commandLine() {
        return new CommandLine(new Main());
    }

    /** Commands write to {@code spec.commandLine().getOut()} and {@code getErr()}, which are the writers given here. */
    static int run(CommandLine commandLine, PrintWriter out, PrintWriter err, String... args) {
        commandLine
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .registerConverter(SchemeChoice.class, SchemeChoice::named)
                .registerConverter(Range.class, Converters::range)
                .registerConverter(Double.class, Converters::formula)
                .registerConverter(double.class, Converters::formula)
                .setParameterExceptionHandler((problem, ignored) -> FailureReporter.report(problem, err))
                .setExecutionExceptionHandler((problem, command, parsed) -> FailureReporter.report(problem, err));
        try {
            if (args.length == 0) {
                commandLine.usage(err);
                return FailureReporter.BAD_INPUT;
            }
            int status = commandLine.execute(args);
            return status == 0 && out.checkError()
                    ? FailureReporter.report(Checks.failedRun("cannot write to standard output"), err)
                    : status;
        } catch (OutOfMemoryError exhausted) {
            return FailureReporter.report(exhausted, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"ees " + Objects.requireNonNullElse(version, "(unpackaged)")};
        }
    }
}
