package io.github.eesrk.cli.section;

import io.github.eesrk.cli.options.CsvOutputOptions;
import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.cli.output.Summary;
import io.github.eesrk.cli.plots.PlotFile;
import io.github.eesrk.cli.section.SectionPlot.PlotKind;
import io.github.eesrk.cli.section.SectionRun.FinishedOrbit;
import io.github.eesrk.cli.section.SectionRun.OrbitSetup;
import io.github.eesrk.cli.system.Axis;
import io.github.eesrk.cli.system.Defaults.Spans;
import io.github.eesrk.cli.system.DriftOption;
import io.github.eesrk.cli.system.Formulas;
import io.github.eesrk.cli.system.NamedSystem;
import io.github.eesrk.cli.system.SchemeChoice;
import io.github.eesrk.cli.system.SectionOptions;
import io.github.eesrk.cli.system.StartOptions;
import io.github.eesrk.cli.system.StepOptions;
import io.github.eesrk.cli.system.Stepping;
import io.github.eesrk.cli.system.SystemOptions;
import io.github.eesrk.dynamics.Range;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Section;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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
        description =
                "Draws a Poincare section, a return map or a bifurcation diagram, and prints the crossings and the energy error.",
        footer = "%nWith no options, 'ees section galactic' is the experiment of arXiv:2507.21006 in full.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class SectionCommand implements Runnable {

    /** Many orbits share the default span, but each keeps enough of it to draw its own curve. */
    private static final int MOST_PARTS_OF_SPAN = 30;

    @Spec
    private CommandSpec spec;

    @Mixin
    private SystemOptions systemOptions;

    @Mixin
    private SectionOptions sectionOptions;

    @Option(names = "--scheme", paramLabel = "S", description = "The scheme; EES_2_7, or EES_6_11 for adaptive steps.")
    private @Nullable SchemeChoice scheme;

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

    @Option(
            names = "--axes",
            paramLabel = "X,Y",
            description = "The two quantities to plot, such as q1,p1; in a sweep, one is enough.")
    private @Nullable String axes;

    @Option(
            names = "--return-map",
            paramLabel = "X",
            description = "Plot this quantity at each crossing against its value at the one before.")
    private @Nullable String returnMap;

    @Option(names = "--window", paramLabel = "NAME=A:B", split = ",", description = "The part of an axis to show.")
    private List<Range> window = new ArrayList<>();

    @Mixin
    private CsvOutputOptions output = new CsvOutputOptions("section.png");

    @Override
    public void run() {
        NamedSystem loaded = systemOptions.load(sectionOptions);
        Stepping stepping = stepOptions.stepping(loaded, scheme, EesScheme.EES_2_7);
        NamedSystem system = stepping.locatingSwitches(loaded);
        Spans spans = system.defaults().spans();
        double transientLength = skip == null ? spans.skip() : skip;
        Section section = system.section().skipping(transientLength);
        int threads = startOptions.threads();
        Sweep sweep = startOptions
                .sweep(system)
                .map(range -> new Sweep(range, range.values(startOptions.orbitsOfSweep())))
                .orElse(null);
        List<OrbitSetup> setups =
                sweep == null ? setups(system, section) : sweep.setups(systemOptions, system, transientLength);
        int parts = spans.shared() ? Math.min(setups.size(), MOST_PARTS_OF_SPAN) : 1;
        SectionRun run = new SectionRun(
                stepping,
                system.finalTime(until, spans.section() / parts),
                driftOption.bound(
                        system,
                        setups.stream()
                                .map(setup -> setup.start().getPrimaryState())
                                .toArray(double[][]::new)));
        SectionPlot plot = plot(system, sweep);
        output.check();
        PlotFile plotFile = output.plot().orElseThrow();

        plotFile.prepare();
        PrintWriter err = spec.commandLine().getErr();
        List<FinishedOrbit> finished = setups.size() == 1
                ? List.of(run.follow(setups.get(0), err))
                : new ManyOrbits(run, setups, sweep, err).follow(threads);
        SectionSummary summary = new SectionSummary(run, setups.get(0), setups.size(), sweep, finished);

        long outside = plot.write(plotFile, summary.title(), finished);
        output.csv().ifPresent(summary::writeRows);
        output.print(() -> summary.json().put("crossingsOutsidePlot", outside), out -> {
            summary.print(out);
            if (outside > 0) {
                Summary.line(out, "Not shown", outside + " crossings lie outside the plot; see --window");
            }
        });
    }

    private List<OrbitSetup> setups(NamedSystem system, Section section) {
        double[][] starts = startOptions.starts(system, systemOptions.energy());
        double time = system.start().getTime();
        if (starts.length == 1 && Arrays.equals(starts[0], system.start().getPrimaryState())) {
            systemOptions.checkStart(system);
        }
        return IntStream.range(0, starts.length)
                .mapToObj(i -> new OrbitSetup(i, system, section, new ODEState(time, starts[i])))
                .toList();
    }

    private SectionPlot plot(NamedSystem system, @Nullable Sweep sweep) {
        if (returnMap != null) {
            if (axes != null) {
                throw new BadInputException("--return-map gives both axes, so leave out --axes");
            }
            Axis quantity = Axis.of(system, "--return-map", returnMap.strip());
            return new SectionPlot(PlotKind.RETURN_MAP, quantity, quantity, window);
        }
        List<String> items = axes == null ? system.sectionAxes() : Formulas.split(axes);
        if (sweep != null && (axes == null || items.size() == 1)) {
            boolean timeFirst = axes == null && items.get(0).equals("t");
            items = List.of(sweep.range().name(), items.get(timeFirst ? 1 : 0));
        }
        if (items.size() != 2) {
            throw new BadInputException("--axes takes two components, such as " + String.join(",", system.sectionAxes())
                    + ", but is '" + axes + "'");
        }
        List<Axis> both = Axis.of(system, items);
        return new SectionPlot(
                sweep == null ? PlotKind.SECTION : PlotKind.BIFURCATION_DIAGRAM, both.get(0), both.get(1), window);
    }
}
