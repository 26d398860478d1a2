package io.github.eesrk.cli.run;

import io.github.eesrk.cli.options.CsvOutputOptions;
import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.cli.output.Csv;
import io.github.eesrk.cli.output.Numbers;
import io.github.eesrk.cli.output.OutputFile;
import io.github.eesrk.cli.system.Axis;
import io.github.eesrk.cli.system.Defaults.Spans;
import io.github.eesrk.cli.system.DriftOption;
import io.github.eesrk.cli.system.DriftOption.Bound;
import io.github.eesrk.cli.system.Formulas;
import io.github.eesrk.cli.system.NamedSystem;
import io.github.eesrk.cli.system.SchemeChoice;
import io.github.eesrk.cli.system.StepOptions;
import io.github.eesrk.cli.system.Stepping;
import io.github.eesrk.cli.system.SystemOptions;
import io.github.eesrk.scheme.EesScheme;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import org.hipparchus.ode.ODEState;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code ees run}: integrates one orbit, and writes its trajectory as it goes. */
@Command(name = "run", description = "Integrates one orbit, and writes its trajectory as a table or a plot.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class RunCommand implements Runnable {

    private static final double MOST_SAMPLES = 1e10;

    @Spec
    private CommandSpec spec;

    @Mixin
    private SystemOptions systemOptions;

    @Option(names = "--scheme", paramLabel = "S", description = "The scheme; EES_6_11 by default.")
    private @Nullable SchemeChoice scheme;

    @Mixin
    private StepOptions stepOptions;

    @Option(names = "--until", paramLabel = "T", description = "The final time; before the start to run backward.")
    private @Nullable Double until;

    @Mixin
    private DriftOption driftOption;

    @Option(names = "--skip", paramLabel = "T", description = "The length of a transient that is not written.")
    private @Nullable Double skip;

    @Option(names = "--every", paramLabel = "T", description = "The time between points; by default the step.")
    private @Nullable Double every;

    @Option(
            names = "--axes",
            paramLabel = "X,Y,...",
            description = "What to plot: x,y for a phase plot, or t,x,y for curves against time.")
    private @Nullable String axes;

    @Option(names = "--seed", paramLabel = "N", description = "Names the path of the noise; drawn if not given.")
    private @Nullable Long givenSeed;

    @Option(
            names = "--paths",
            paramLabel = "N",
            description = "Follow so many paths of the noise, for their mean and spread.")
    private int paths = 1;

    @Mixin
    private CsvOutputOptions output = new CsvOutputOptions(null);

    @Override
    public void run() {
        NamedSystem loaded = systemOptions.load();
        Stepping stepping = stepOptions.stepping(loaded, scheme, EesScheme.EES_6_11);
        NamedSystem system = stepping.locatingSwitches(loaded);
        Spans spans = system.defaults().spans();
        double end = system.finalTime(until, spans.run());
        double interval = every == null ? spans.stride() * stepping.step() : every;
        double transientLength = skip == null ? spans.runSkip() : skip;
        Bound bound = driftOption.bound(system, system.start().getPrimaryState());
        List<Axis> plotted = axes(system);
        output.check();
        checkSampling(interval, transientLength, Math.abs(end - system.start().getTime()));
        OptionalLong seed = seed(system, stepping);
        if (paths > 1) {
            // Without a table or a picture, only the end is wanted.
            double[] times = samples() ? Paths.times(system, end, transientLength, interval) : new double[] {end};
            runPaths(new Paths(system, stepping, seed.orElseThrow(), paths, times, curves(plotted)));
            return;
        }

        TrajectoryPlot plot = new TrajectoryPlot(plotted);
        Consumer<ODEState> drawn = output.plot().isEmpty() ? state -> {} : plot::add;
        Function<Consumer<ODEState>, Trajectory> work = rows -> {
            Sampler sampler = samples() ? new Sampler(interval, transientLength, rows.andThen(drawn), drawn) : null;
            Trajectory finished = Trajectory.follow(
                    system, stepping, seed, end, sampler, spec.commandLine().getErr());
            bound.check(finished.monitor(), spec.commandLine().getErr());
            output.plot().ifPresent(file -> file.write(plot.chart(finished.title())));
            return finished;
        };
        Trajectory trajectory =
                output.csv().map(file -> writingRows(file, system, work)).orElseGet(() -> work.apply(state -> {}));
        output.print(trajectory::json, trajectory::print);
    }

    /** A drawn seed is printed at once, so that a run that fails can be repeated too. */
    private OptionalLong seed(NamedSystem system, Stepping stepping) {
        PrintWriter err = spec.commandLine().getErr();
        BadInputException.require(paths >= 1, "--paths must be at least 1", paths);
        if (!system.ode().model().hasNoise()) {
            if (paths > 1) {
                throw new BadInputException("--paths needs noise, and " + system.name() + " has no wiener line");
            }
            if (givenSeed != null) {
                err.println("ees: warning: --seed changes nothing, since " + system.name() + " has no noise");
            }
            return OptionalLong.empty();
        }
        if (stepping.isAdaptive()) {
            throw new BadInputException(system.name()
                    + " has noise, which adaptive steps cannot follow; give --step in place of --tolerance");
        }
        if (paths > 1 && system.isConservative()) {
            throw new BadInputException("--paths cannot watch an --invariant; plot it with --axes");
        }
        if (givenSeed != null) {
            return OptionalLong.of(givenSeed);
        }
        long drawn = ThreadLocalRandom.current().nextInt(Integer.MAX_VALUE);
        err.println("ees: the noise is that of --seed " + drawn);
        return OptionalLong.of(drawn);
    }

    /** A mean is drawn against time, so a file's phase plot gives two curves. */
    private List<Axis> curves(List<Axis> plotted) {
        boolean againstTime = plotted.get(0).label().equalsIgnoreCase("t");
        if (!againstTime && axes != null) {
            throw new BadInputException("with --paths, --axes must start with t, but is '" + axes + "'");
        }
        return plotted.subList(againstTime ? 1 : 0, plotted.size());
    }

    private void runPaths(Paths many) {
        many.follow(spec.commandLine().getErr());
        output.csv().ifPresent(many::write);
        output.plot().ifPresent(file -> file.write(many.chart()));
        output.print(many::json, many::print);
    }

    private boolean samples() {
        return output.csv().isPresent() || output.plot().isPresent();
    }

    private List<Axis> axes(NamedSystem system) {
        List<String> items = axes == null ? system.defaults().runAxes() : Formulas.split(axes);
        if (items.size() < 2) {
            throw new BadInputException("--axes takes two quantities or more, such as t,"
                    + system.variables().get(0) + ", but is '" + axes + "'");
        }
        List<Axis> all = Axis.of(system, items);
        if (all.stream().skip(1).map(Axis::label).distinct().count() < all.size() - 1) {
            throw new BadInputException("--axes names a curve twice: '" + axes + "'");
        }
        return all;
    }

    private void checkSampling(double interval, double transientLength, double span) {
        BadInputException.require(interval > 0, "--every must be positive", interval);
        BadInputException.require(transientLength >= 0, "--skip must not be negative", transientLength);
        if (transientLength > span && (skip != null || samples())) {
            throw new BadInputException((skip == null ? "the file's transient of " : "--skip ")
                    + Numbers.plain(transientLength) + " is longer than the run, which lasts " + Numbers.plain(span)
                    + "; give a shorter --skip or a later --until");
        }
        if (samples() && (span - transientLength) / interval > MOST_SAMPLES) {
            throw new BadInputException("the trajectory would have " + Numbers.scientific(span / interval, 2)
                    + " points; give a longer --every");
        }
    }

    /** The rows go to the file during the run, so a trajectory may be larger than memory. */
    private static Trajectory writingRows(
            OutputFile file, NamedSystem system, Function<Consumer<ODEState>, Trajectory> work) {
        List<Trajectory> result = new ArrayList<>();
        Csv.write(
                file,
                system.columns(),
                csv -> result.add(work.apply(state -> {
                    try {
                        system.writeRow(csv, state.getTime(), state.getPrimaryState());
                    } catch (IOException failed) {
                        throw new UncheckedIOException(
                                "cannot write " + file.path() + ": " + failed.getMessage(), failed);
                    }
                })));
        return result.get(0);
    }
}
