package io.github.eesrk.cli.orbit;

import io.github.eesrk.cli.options.CsvOutputOptions;
import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.cli.output.Csv;
import io.github.eesrk.cli.system.NamedSystem;
import io.github.eesrk.cli.system.SchemeChoice;
import io.github.eesrk.cli.system.SectionOptions;
import io.github.eesrk.cli.system.StepOptions;
import io.github.eesrk.cli.system.Stepping;
import io.github.eesrk.cli.system.SystemOptions;
import io.github.eesrk.dynamics.OrbitGuesses;
import io.github.eesrk.dynamics.OrbitSearch;
import io.github.eesrk.dynamics.PeriodicOrbit;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.SurfaceFunction;
import java.util.List;
import org.hipparchus.ode.ODEState;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code ees orbit}: finds a periodic orbit. */
@Command(
        name = "orbit",
        description = "Finds and draws a periodic orbit, and prints its period and Floquet multipliers.",
        footer = "%nThe start is the guess. If that fails and was not given by --state, the points where its own orbit"
                + " nearly closes are tried.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class OrbitCommand implements Runnable {

    /** The default longest period, in spans of {@code ees run}. */
    private static final double RUNS_TO_WAIT = 5;

    @Spec
    private CommandSpec spec;

    @Mixin
    private SystemOptions systemOptions;

    @Mixin
    private SectionOptions sectionOptions;

    @Option(names = "--returns", paramLabel = "N", description = "The crossings in one period; else 1 to 8 are tried.")
    private @Nullable Integer returns;

    @Option(
            names = "--hold",
            paramLabel = "NAME",
            split = ",",
            description = "What keeps its value at the start: variables, 'energy' or 'nothing'. By default the energy,"
                    + " if it is conserved.")
    private @Nullable List<String> held;

    @Option(names = "--longest-period", paramLabel = "T", description = "How long to wait for the returns.")
    private @Nullable Double longestPeriod;

    @Option(
            names = "--gap",
            paramLabel = "E",
            description = "How far the orbit may stay open, as a fraction of its extent; 1e-6 by default.")
    private @Nullable Double gap;

    @Option(names = "--scheme", paramLabel = "S", description = "The scheme; EES_6_11 by default.")
    private @Nullable SchemeChoice scheme;

    @Mixin
    private StepOptions stepOptions;

    @Option(names = "--axes", paramLabel = "X,Y", description = "The two quantities to plot, such as x,y.")
    private @Nullable String axes;

    @Mixin
    private CsvOutputOptions output = new CsvOutputOptions("orbit.png");

    @Override
    public void run() {
        NamedSystem loaded = systemOptions.load(sectionOptions);
        Stepping stepping = stepOptions.stepping(loaded, scheme, EesScheme.EES_6_11);
        NamedSystem system = stepping.locatingSwitches(loaded);
        systemOptions.checkStart(system);
        double wait = longestPeriod == null
                ? RUNS_TO_WAIT * Math.abs(system.defaults().spans().run())
                : longestPeriod;
        OrbitGuesses guesses = guesses(system, wait);
        OrbitSearch search = search(system);
        OrbitPlot plot = OrbitPlot.of(system, axes);
        output.check();

        OrbitGuesses.Found found = guesses.find(search, stepping.integrator());
        OrbitReport report = new OrbitReport(system, stepping, found);
        List<ODEState> path = report.path();
        output.plot().ifPresent(file -> file.write(plot.chart(report.title(), path)));
        output.csv()
                .ifPresent(file -> Csv.write(file, system.columns(), csv -> {
                    for (ODEState state : path) {
                        system.writeRow(csv, state.getTime(), state.getPrimaryState());
                    }
                }));
        output.print(report::json, report::print);
    }

    private OrbitGuesses guesses(NamedSystem system, double wait) {
        // Its refusal says which option gives a section.
        system.section();
        OrbitGuesses all = OrbitGuesses.of(system.definition(), wait);
        OrbitGuesses chosen = returns == null ? all : all.withReturns(returns);
        return spec.commandLine().getParseResult().hasMatchedOption("--state") ? chosen.onlyTheStart() : chosen;
    }

    private OrbitSearch search(NamedSystem system) {
        OrbitSearch search =
                gap == null ? PeriodicOrbit.search() : PeriodicOrbit.search().withTolerance(gap);
        List<String> byDefault = system.isConservative() ? List.of("energy") : List.of();
        for (String name : held == null ? byDefault : held) {
            if (name.equalsIgnoreCase("energy")) {
                SurfaceFunction energy = system.invariant()
                        .orElseThrow(() -> new BadInputException(
                                system.name() + " is not known to conserve energy; name an --invariant to hold"));
                search = search.holding(energy, system.initialEnergy());
            } else if (!name.equalsIgnoreCase("nothing")) {
                search = search.holdingCoordinate(system.formulas().variable("--hold", name));
            }
        }
        return search;
    }
}
