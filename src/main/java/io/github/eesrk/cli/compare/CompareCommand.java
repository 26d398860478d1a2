package io.github.eesrk.cli.compare;

import io.github.eesrk.cli.compare.Comparison.Row;
import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.cli.output.Json;
import io.github.eesrk.cli.output.Numbers;
import io.github.eesrk.cli.output.Progress;
import io.github.eesrk.cli.plots.PlotFile;
import io.github.eesrk.cli.system.NamedSystem;
import io.github.eesrk.cli.system.OrbitOptions;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.stepping.internal.Checks;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.ode.ODEState;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ees compare}: answers "should I switch?" on one orbit. */
@Command(
        name = "compare",
        description = "Sets EES schemes beside RK4, Luther and DOP853 at equal evaluations.",
        footer = "%n--step is that of RK4. Every other method gets as many evaluations as RK4 then takes.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class CompareCommand implements Runnable {

    private static final double DEFAULT_UNTIL = 10_000;

    /** Enough for ten steps of the scheme with the most stages. */
    private static final int FEWEST_EVALUATIONS = 350;

    /** Hipparchus's own integrators count evaluations in an int. */
    private static final int MOST_EVALUATIONS = 2_000_000_000;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "SYSTEM", description = "galactic, henon-heiles, double-pendulum, duffing or kepler.")
    private String systemName;

    @Option(
            names = "--scheme",
            paramLabel = "S",
            description = "An EES scheme to enter; repeat it for more. By default, the whole catalogue.")
    private @Nullable List<EesScheme> schemes;

    @Mixin
    private OrbitOptions orbitOptions;

    @Option(
            names = "--plot",
            paramLabel = "FILE",
            defaultValue = "compare.png",
            description = "Energy error against time, .png or .svg; ${DEFAULT-VALUE} by default.")
    private Path plotPath;

    @Option(names = "--json", description = "Print the figures as one JSON object.")
    private boolean json;

    @Override
    public void run() {
        NamedSystem system = NamedSystem.named(systemName, NamedSystem.ALL);
        double step = orbitOptions.step(system);
        double until = orbitOptions.until(DEFAULT_UNTIL);
        int budget = budget(step, until);
        ODEState start = orbitOptions.start(system);
        PlotFile plotFile = PlotFile.checked(plotPath);

        List<Contender> fixed = fixedStepContenders(Math.abs(until), budget);
        List<Row> rows = new ArrayList<>();
        Comparison comparison;
        // The reference and DOP853 are two more units of work.
        try (Progress progress = new Progress(spec.commandLine().getErr(), system.name(), fixed.size() + 2L)) {
            progress.advance(0);
            comparison = new Comparison(system, start, until, step);
            for (Contender contender : fixed) {
                progress.advance(1);
                rows.add(comparison.measure(contender));
            }
            progress.advance(1);
            rows.add(comparison.measure(comparison.dop853(budget)));
            progress.finish();
        }
        if (rows.stream().allMatch(row -> Double.isNaN(row.energyError()))) {
            throw Checks.failedRun("every method diverged; the orbit may escape to infinity, or need a shorter --step");
        }

        ComparisonReport report = new ComparisonReport(system.name(), budget, comparison, rows);
        plotFile.write(report.chart());
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            Json.print(out, report.json());
        } else {
            report.print(out);
            out.println("Plot:           " + plotPath);
        }
    }

    private List<Contender> fixedStepContenders(double span, int budget) {
        List<Contender> contenders = new ArrayList<>();
        (schemes == null ? EesScheme.catalogue() : schemes)
                .stream().distinct().forEach(scheme -> contenders.add(Contender.ees(scheme, span, budget)));
        contenders.add(Contender.rk4(span, budget));
        contenders.add(Contender.luther(span, budget));
        return contenders;
    }

    private static int budget(double step, double until) {
        double evaluations = 4 * Math.rint(Math.abs(until) / step);
        if (evaluations < FEWEST_EVALUATIONS || evaluations > MOST_EVALUATIONS) {
            throw new BadInputException("--until and --step give each method " + Numbers.plain(evaluations)
                    + " evaluations, but a comparison takes " + FEWEST_EVALUATIONS + " to " + MOST_EVALUATIONS);
        }
        return (int) evaluations;
    }
}
