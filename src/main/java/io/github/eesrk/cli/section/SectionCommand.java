package io.github.eesrk.cli.section;

import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.cli.output.Json;
import io.github.eesrk.cli.output.Numbers;
import io.github.eesrk.cli.output.OutputFile;
import io.github.eesrk.cli.output.Progress;
import io.github.eesrk.cli.plots.PlotFile;
import io.github.eesrk.cli.section.SectionRun.Orbit;
import io.github.eesrk.cli.system.NamedSystem;
import io.github.eesrk.cli.system.NamedSystem.SectionDefaults;
import io.github.eesrk.cli.system.OrbitOptions;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Crossings;
import io.github.eesrk.section.Section;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.hipparchus.ode.ODEState;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ees section}: runs a system through its standard Poincaré section. */
@Command(
        name = "section",
        description = "Draws a Poincare section, and prints its crossings and mean energy error.",
        footer = "%nWith no options, 'ees section galactic' is the experiment of arXiv:2507.21006 in full.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class SectionCommand implements Runnable {

    private static final List<NamedSystem> SYSTEMS =
            NamedSystem.ALL.stream().filter(system -> system.section() != null).toList();

    /** Many orbits share the default span, but each keeps enough of it to draw its own curve. */
    private static final int MOST_SHARES_OF_SPAN = 30;

    private static final int MOST_ORBITS = 100_000;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "SYSTEM", description = "galactic, henon-heiles, double-pendulum or duffing.")
    private String systemName;

    @Option(
            names = "--scheme",
            paramLabel = "S",
            defaultValue = "EES_2_7",
            description = "The scheme; ${DEFAULT-VALUE} by default.")
    private EesScheme scheme;

    @Mixin
    private OrbitOptions orbitOptions;

    @Option(
            names = "--orbits",
            paramLabel = "N",
            description =
                    "Draw N orbits of one energy, spread over the section; each is shorter unless --until is given.")
    private int orbits = 1;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "The threads for many orbits; by default one for each processor.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--skip", paramLabel = "T", description = "The length of a transient whose crossings are left out.")
    private @Nullable Double skip;

    @Option(names = "--axes", paramLabel = "X,Y", description = "The two components to plot, such as q1,p1.")
    private @Nullable String axes;

    @Option(
            names = "--plot",
            paramLabel = "FILE",
            defaultValue = "section.png",
            description = "The picture, .png or .svg; ${DEFAULT-VALUE} by default.")
    private Path plotPath;

    @Option(names = "--csv", paramLabel = "FILE", description = "Also write the time and state of each crossing.")
    private @Nullable Path csvPath;

    @Option(names = "--json", description = "Print the figures as one JSON object.")
    private boolean json;

    @Override
    public void run() {
        NamedSystem system = NamedSystem.named(systemName, SYSTEMS);
        SectionDefaults defaults = Objects.requireNonNull(system.section());
        Section section = system.problem().section().skipping(skip == null ? defaults.skip() : skip);
        checkCounts();
        double until = orbitOptions.until(defaults.until() / Math.min(orbits, MOST_SHARES_OF_SPAN));
        SectionRun run = new SectionRun(system, section, scheme, orbitOptions.step(system), until);
        ODEState start = orbitOptions.start(system);
        SectionPlot plot = plot(system, defaults);
        PlotFile plotFile = PlotFile.checked(plotPath);
        OutputFile csvFile = csvPath == null ? null : OutputFile.checked(csvPath);
        if (csvFile != null && csvFile.isSameAs(plotFile.file())) {
            throw new BadInputException("--csv and --plot name the same file, " + csvPath);
        }

        List<Orbit> finished = orbits == 1
                ? follow(run, start)
                : new Portrait(run, defaults, spec.commandLine().getErr()).follow(start, orbits, threads);
        SectionSummary summary = new SectionSummary(run, start, orbits, finished);

        List<Crossings> crossings =
                summary.orbits().stream().map(Orbit::crossings).toList();
        String title =
                system.name() + " at " + defaults.surface() + ": " + (orbits == 1 ? "" : finished.size() + " orbits, ")
                        + summary.crossings() + " crossings, " + scheme + ", h = " + Numbers.plain(run.step());
        plotFile.write(plot.chart(title, crossings));
        if (csvFile != null) {
            csvFile.write(new SectionCsv(system.problem().componentNames(), finished, summary.isPortrait()));
        }
        print(summary);
    }

    private void checkCounts() {
        if (orbits < 1 || orbits > MOST_ORBITS) {
            throw new BadInputException("--orbits must be from 1 to " + MOST_ORBITS + ", but is " + orbits);
        }
        if (threads < 1) {
            throw new BadInputException("--threads must be at least 1, but is " + threads);
        }
    }

    private List<Orbit> follow(SectionRun run, ODEState start) {
        try (Progress progress =
                new Progress(spec.commandLine().getErr(), run.system().name(), run.plannedSteps())) {
            Orbit orbit = run.follow(start, progress);
            progress.finish();
            return List.of(orbit);
        }
    }

    private SectionPlot plot(NamedSystem system, SectionDefaults defaults) {
        String[] names = axes == null ? new String[] {defaults.xAxis(), defaults.yAxis()} : axes.split(",", -1);
        if (names.length != 2) {
            throw new BadInputException("--axes takes two components, such as " + defaults.xAxis() + ","
                    + defaults.yAxis() + ", but is '" + axes + "'");
        }
        return new SectionPlot(system, system.component(names[0].strip()), system.component(names[1].strip()));
    }

    private void print(SectionSummary summary) {
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            Json.print(out, summary.json());
            return;
        }
        summary.print(out);
        SectionSummary.line(out, "Plot", plotPath);
        if (csvPath != null) {
            SectionSummary.line(out, "CSV", csvPath);
        }
    }
}
