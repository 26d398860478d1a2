package io.github.eesrk.cli.chaos;

import io.github.eesrk.cli.options.CsvOutputOptions;
import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.cli.output.Progress;
import io.github.eesrk.cli.system.NamedSystem;
import io.github.eesrk.cli.system.SectionOptions;
import io.github.eesrk.cli.system.StepOptions;
import io.github.eesrk.cli.system.Stepping;
import io.github.eesrk.cli.system.SystemOptions;
import io.github.eesrk.dynamics.Range;
import io.github.eesrk.ensemble.Ensemble;
import io.github.eesrk.ensemble.EnsembleJob;
import io.github.eesrk.ensemble.Execution;
import io.github.eesrk.ensemble.MemberResult;
import io.github.eesrk.scheme.EesScheme;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code ees chaos}: maps a chaos indicator over a section. */
@Command(name = "chaos", description = "Draws a map of a chaos indicator over the section, and writes it as CSV.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class ChaosCommand implements Runnable {

    private static final int SIDE = 200;

    /** Adaptive steps cannot share lanes, so each orbit costs far more. */
    private static final int ADAPTIVE_SIDE = 40;

    /** One cell for each pixel of the picture. */
    private static final int LARGEST_SIDE = 1000;

    /** The default span is that of a section, but no more than so many of the system's own steps. */
    private static final double MOST_STEPS = 20_000;

    private static final int PERCENT = 100;

    @Spec
    private CommandSpec spec;

    @Mixin
    private SystemOptions systemOptions;

    @Mixin
    private SectionOptions sectionOptions;

    @Option(
            names = "--indicator",
            paramLabel = "NAME",
            description = "megno, sali or lyapunov. By default megno if the energy is conserved, else lyapunov.")
    private @Nullable String indicatorName;

    @Option(
            names = "--grid",
            paramLabel = "N",
            description = "N by N starts; 200 by default, or 40 for adaptive steps.")
    private @Nullable Integer side;

    @Option(
            names = "--range",
            paramLabel = "NAME=A:B",
            split = ",",
            description = "The variables across and up, and their ranges, such as q2=-0.5:0.7,p2=-0.5:0.5.")
    private List<Range> ranges = new ArrayList<>();

    @Option(names = "--scheme", paramLabel = "S", description = "The scheme; EES_2_7, or EES_6_11 for adaptive steps.")
    private @Nullable EesScheme scheme;

    @Mixin
    private StepOptions stepOptions;

    @Option(names = "--until", paramLabel = "T", description = "The final time.")
    private @Nullable Double until;

    @Option(names = "--threads", paramLabel = "N", description = "By default one for each processor.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Mixin
    private CsvOutputOptions output = new CsvOutputOptions("chaos.png");

    @Override
    public void run() {
        NamedSystem system = systemOptions.load(sectionOptions);
        system.refuseEvents("ees chaos");
        Stepping stepping = stepOptions.stepping(system, scheme, EesScheme.EES_2_7);
        Indicator usual = system.isConservative() ? Indicator.MEGNO : Indicator.LYAPUNOV;
        Indicator indicator = indicatorName == null ? usual : Indicator.named(indicatorName);
        Execution execution = Execution.threads(threads);
        double span = Math.min(
                Math.abs(system.defaults().spans().section()),
                MOST_STEPS * system.defaults().step());
        double end = system.finalTime(until, span);
        output.checkWithDefaultCsv();
        Grid grid = Grid.of(system, ranges, side(stepping));

        double[][] starts = grid.cells().stream().map(Grid.Cell::start).toArray(double[][]::new);
        Ensemble ensemble = stepping.isAdaptive()
                ? Ensemble.of(member -> system.ode(), starts)
                : Ensemble.batch(system.ode().batch(), starts);
        EnsembleJob<Double> job = indicator.job(stepping.ensembleSolver(), ensemble, grid.time(), end);
        ChaosMap map = new ChaosMap(system, stepping, indicator, grid, end, collect(job, execution, system.name()));
        output.csv().ifPresent(map::write);
        output.plot().ifPresent(map::draw);
        output.print(map::json, map::print);
    }

    private int side(Stepping stepping) {
        if (side == null) {
            return stepping.isAdaptive() ? ADAPTIVE_SIDE : SIDE;
        }
        if (side < 1 || side > LARGEST_SIDE) {
            throw new BadInputException("--grid must be from 1 to " + LARGEST_SIDE + ", but is " + side);
        }
        return side;
    }

    private List<MemberResult<Double>> collect(EnsembleJob<Double> job, Execution execution, String task) {
        try (Progress progress = new Progress(spec.commandLine().getErr(), task, PERCENT)) {
            return job.collect(execution.onProgress(share -> progress.advanceTo((long) (share * PERCENT))));
        }
    }
}
