package io.github.eesrk.cli.chaos;

import io.github.eesrk.cli.options.CsvOutputOptions;
import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.cli.output.Progress;
import io.github.eesrk.cli.system.NamedSystem;
import io.github.eesrk.cli.system.SchemeChoice;
import io.github.eesrk.cli.system.SectionOptions;
import io.github.eesrk.cli.system.SpanOptions;
import io.github.eesrk.cli.system.SpanOptions.Averaging;
import io.github.eesrk.cli.system.StepOptions;
import io.github.eesrk.cli.system.Stepping;
import io.github.eesrk.cli.system.SystemOptions;
import io.github.eesrk.dynamics.Range;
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

/** {@code ees chaos}: maps a chaos indicator over starts or parameters. */
@Command(
        name = "chaos",
        description = "Draws a map of a chaos indicator over starts or parameters, and writes it as CSV.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class ChaosCommand implements Runnable {

    private static final int SIDE = 200;

    /** Adaptive steps and events cannot share lanes, so each orbit costs far more. */
    private static final int SIDE_WITHOUT_LANES = 40;

    /** One cell for each pixel of the picture. */
    private static final int LARGEST_SIDE = 1000;

    /** By default an indicator is read over at most so many of the system's own steps. */
    private static final double MOST_STEPS = 20_000;

    /** Without a transient, an exponent's vector gets this fraction of the run to forget its start and its units. */
    private static final double SETTLING = 0.1;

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
            description = "N by N starts; 200 by default, or 40 for adaptive steps or events.")
    private @Nullable Integer side;

    @Option(
            names = "--range",
            paramLabel = "NAME=A:B",
            split = ",",
            description =
                    "The variables or parameters across and up, and their ranges, such as q2=-0.5:0.7,p2=-0.5:0.5.")
    private List<Range> ranges = new ArrayList<>();

    @Option(names = "--scheme", paramLabel = "S", description = "The scheme; EES_2_7, or EES_6_11 for adaptive steps.")
    private @Nullable SchemeChoice scheme;

    @Mixin
    private StepOptions stepOptions;

    @Mixin
    private SpanOptions spanOptions;

    @Option(names = "--threads", paramLabel = "N", description = "By default one for each processor.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Mixin
    private CsvOutputOptions output = new CsvOutputOptions("chaos.png");

    @Override
    public void run() {
        NamedSystem loaded = systemOptions.load(sectionOptions);
        Stepping stepping = stepOptions.stepping(loaded, scheme, EesScheme.EES_2_7);
        NamedSystem system = stepping.locatingSwitches(loaded);
        Indicator usual = system.isConservative() ? Indicator.MEGNO : Indicator.LYAPUNOV;
        Indicator indicator = indicatorName == null ? usual : Indicator.named(indicatorName);
        Execution execution = Execution.threads(threads);
        Averaging span = spanOptions.resolve(system, MOST_STEPS, indicator == Indicator.LYAPUNOV ? SETTLING : 0);
        output.checkWithDefaultCsv();
        boolean onLanes = !stepping.isAdaptive() && system.ode().events().isEmpty();
        Grid grid = new Grid(system, systemOptions.energy(), ranges, side(onLanes));

        EnsembleJob<Double> job = indicator.job(stepping.ensembleSolver(), grid.ensemble(onLanes), grid.time(), span);
        ChaosMap map = new ChaosMap(system, stepping, indicator, grid, span, collect(job, execution, system.name()));
        output.csv().ifPresent(map::write);
        output.plot().ifPresent(map::draw);
        output.print(map::json, map::print);
    }

    private int side(boolean onLanes) {
        if (side == null) {
            return onLanes ? SIDE : SIDE_WITHOUT_LANES;
        }
        BadInputException.require(side >= 1 && side <= LARGEST_SIDE, "--grid must be from 1 to " + LARGEST_SIDE, side);
        return side;
    }

    private List<MemberResult<Double>> collect(EnsembleJob<Double> job, Execution execution, String task) {
        try (Progress progress = new Progress(spec.commandLine().getErr(), task, PERCENT)) {
            return job.collect(execution.onProgress(done -> progress.advanceTo((long) (done * PERCENT))));
        }
    }
}
