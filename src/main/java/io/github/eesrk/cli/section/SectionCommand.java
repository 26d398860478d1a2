package io.github.eesrk.cli.section;

import io.github.eesrk.cli.options.CsvOutputOptions;
import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.cli.output.Csv;
import io.github.eesrk.cli.output.OutputFile;
import io.github.eesrk.cli.output.Summary;
import io.github.eesrk.cli.plots.PlotFile;
import io.github.eesrk.cli.section.SectionRun.Orbit;
import io.github.eesrk.cli.system.Axis;
import io.github.eesrk.cli.system.Defaults.Spans;
import io.github.eesrk.cli.system.DriftOption;
import io.github.eesrk.cli.system.Formulas;
import io.github.eesrk.cli.system.NamedSystem;
import io.github.eesrk.cli.system.SectionOptions;
import io.github.eesrk.cli.system.StartOptions;
import io.github.eesrk.cli.system.StepOptions;
import io.github.eesrk.cli.system.SystemOptions;
import io.github.eesrk.dynamics.Range;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Crossings;
import io.github.eesrk.section.Section;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.ode.ODEState;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code ees section}: runs a system through a Poincaré section. */
@Command(
        name = "section",
        description = "Draws a Poincare section, and prints its crossings and mean energy error.",
        footer = "%nWith no options, 'ees section galactic' is the experiment of arXiv:2507.21006 in full.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class SectionCommand implements Runnable {

    /** Many orbits share the default span, but each keeps enough of it to draw its own curve. */
    private static final int MOST_SHARES_OF_SPAN = 30;

    @Spec
    private CommandSpec spec;

    @Mixin
    private SystemOptions systemOptions;

    @Mixin
    private SectionOptions sectionOptions;

    @Option(names = "--scheme", paramLabel = "S", description = "The scheme; EES_2_7, or EES_6_11 for adaptive steps.")
    private @Nullable EesScheme scheme;

    @Mixin
    private StepOptions stepOptions;

    @Option(names = "--until", paramLabel = "T", description = "The final time; before the start to run backward.")
    private @Nullable Double until;

    @Mixin
    private StartOptions startOptions;

    @Mixin
    private DriftOption driftOption;

    @Option(names = "--skip", paramLabel = "T", description = "The length of a transient whose crossings are left out.")
    private @Nullable Double skip;

    @Option(names = "--axes", paramLabel = "X,Y", description = "The two quantities to plot, such as q1,p1.")
    private @Nullable String axes;

    @Option(names = "--window", paramLabel = "NAME=A:B", split = ",", description = "The part of an axis to show.")
    private List<Range> window = new ArrayList<>();

    @Mixin
    private CsvOutputOptions output = new CsvOutputOptions("section.png");

    @Override
    public void run() {
        NamedSystem system = systemOptions.load(sectionOptions);
        Spans spans = system.defaults().spans();
        Section section = system.section().skipping(skip == null ? spans.skip() : skip);
        int threads = startOptions.threads();
        double[][] starts = startOptions.starts(system, systemOptions.energy(), 1);
        int shares = spans.shared() ? Math.min(starts.length, MOST_SHARES_OF_SPAN) : 1;
        SectionRun run = new SectionRun(
                system,
                section,
                stepOptions.stepping(system, scheme, EesScheme.EES_2_7),
                system.finalTime(until, spans.section() / shares),
                driftOption.bound(system, starts));
        SectionPlot plot = plot(system);
        output.check();
        PlotFile plotFile = output.plot().orElseThrow();

        plotFile.prepare();
        PrintWriter err = spec.commandLine().getErr();
        List<Orbit> finished = starts.length == 1
                ? List.of(run.follow(starts[0], err))
                : new Portrait(run, starts, err).follow(threads);
        SectionSummary summary =
                new SectionSummary(run, new ODEState(run.initialTime(), starts[0]), starts.length, finished);

        long outside = plot.write(
                plotFile,
                summary.title(),
                finished.stream().map(Orbit::crossings).toList());
        output.csv().ifPresent(file -> writeRows(file, system, summary));
        output.print(() -> summary.json().put("crossingsOutsidePlot", outside), out -> {
            summary.print(out);
            if (outside > 0) {
                Summary.line(out, "Not shown", outside + " crossings lie outside the plot; see --window");
            }
        });
    }

    private SectionPlot plot(NamedSystem system) {
        List<String> items = axes == null ? system.sectionAxes() : Formulas.split(axes);
        if (items.size() != 2) {
            throw new BadInputException("--axes takes two components, such as " + String.join(",", system.sectionAxes())
                    + ", but is '" + axes + "'");
        }
        List<Axis> both = Axis.of(system, items);
        return new SectionPlot(both.get(0), both.get(1), window);
    }

    private static void writeRows(OutputFile file, NamedSystem system, SectionSummary summary) {
        List<String> header = new ArrayList<>(summary.isPortrait() ? List.of("orbit") : List.of());
        header.addAll(system.columns());
        Csv.write(file, header, csv -> {
            for (Orbit orbit : summary.orbits()) {
                Crossings crossings = orbit.crossings();
                for (int i = 0; i < crossings.size(); i++) {
                    if (summary.isPortrait()) {
                        csv.add(orbit.number());
                    }
                    system.writeRow(csv, crossings.time(i), crossings.state(i));
                }
            }
        });
    }
}
