package io.github.eesrk.cli.system;

import io.github.eesrk.cli.input.InputFile;
import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.cli.output.FailureReporter;
import io.github.eesrk.cli.output.Numbers;
import io.github.eesrk.dynamics.Starts;
import io.github.eesrk.internal.Spelling;
import io.github.eesrk.internal.Wording;
import io.github.eesrk.model.DynamicalSystem;
import io.github.eesrk.model.Quantities;
import io.github.eesrk.model.text.FormulaReader;
import io.github.eesrk.model.text.OdeFile;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.ode.ODEState;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The argument that names a system or a file, and the options that choose its parameters and its start. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class SystemOptions {

    private static final int MOST_HALVINGS = 60;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Parameters(
            index = "0",
            paramLabel = "FILE|SYSTEM",
            description = "An XPPAUT .ode file; or galactic, henon-heiles, double-pendulum, duffing, kepler,"
                    + " three-body or lorenz.")
    private String source;

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description = "New values for parameters, or for variables at the start, such as a=2,x=pi/2.")
    private List<String> settings = new ArrayList<>();

    @Option(
            names = "--state",
            paramLabel = "Y",
            split = ",",
            description = "The whole initial state, as numbers with commas between them.")
    private @Nullable List<Double> state;

    @Option(
            names = "--invariant",
            paramLabel = "FORMULA",
            description = "What exact orbits keep; it takes the place of the energy.")
    private @Nullable String invariant;

    @Option(
            names = "--energy",
            paramLabel = "E",
            description = "Start at this energy, by changing the momentum across the section.")
    private @Nullable Double energy;

    @Option(names = "--solve-for", paramLabel = "NAME", description = "Reach an energy by changing this variable.")
    private @Nullable String solveFor;

    private @Nullable OdeFile loadedFile;

    /** For a command that runs one orbit, and has no options for the section. */
    public NamedSystem load() {
        NamedSystem system = load(new SectionOptions());
        checkStart(system);
        return system;
    }

    /** Names the line of a file that is not finite at the start of a command's only orbit, as a division by zero. */
    public void checkStart(NamedSystem system) {
        try {
            if (loadedFile != null) {
                loadedFile.checkStart(system.start());
            }
        } catch (MathIllegalArgumentException refused) {
            throw new BadInputException(source + ": " + FailureReporter.describe(refused), refused);
        }
    }

    public NamedSystem load(SectionOptions sectionOptions) {
        Optional<NamedSystem> builtIn = BuiltInSystems.named(source);
        NamedSystem system =
                sectionOptions.applyTo(builtIn.map(this::withValues).orElseGet(this::readFile));
        DynamicalSystem definition = system.definition();
        if (invariant != null) {
            String text = invariant;
            Quantities kept = system.formulas()
                    .read("--invariant", text, () -> system.reader().quantity(text));
            definition = definition.withEnergy(kept, true);
        }
        if (solveFor != null) {
            system.formulas().variable("--solve-for", solveFor);
        }
        boolean standard = state == null
                && builtIn.filter(given -> Arrays.equals(
                                given.start().getPrimaryState(), system.start().getPrimaryState()))
                        .isPresent();
        return atEnergy(
                new NamedSystem(
                        system.name(), definition, system.reader(), system.defaults(), system.caption(), solveFor),
                standard);
    }

    /** The system with another value of a parameter, and with its start moved to {@code --energy} again. */
    public NamedSystem vary(NamedSystem system, String parameter, double value) {
        return atEnergy(system.with(parameter, value), false);
    }

    /** The value of {@code --energy}. */
    public OptionalDouble energy() {
        return energy == null ? OptionalDouble.empty() : OptionalDouble.of(energy);
    }

    private NamedSystem readFile() {
        if (source.matches("[\\w-]*") && !new File(source).isFile()) {
            throw new BadInputException("'" + source + "' is neither a file nor one of the systems "
                    + String.join(", ", BuiltInSystems.NAMES) + Spelling.suggestion(source, BuiltInSystems.NAMES));
        }
        String name = new File(source).getName().replaceAll("\\p{Cc}", " ");
        OdeFile given = InputFile.read(Path.of(source), OdeFile::read);
        // The file takes the values, since a number among them changes the equations.
        OdeFile file = withValues(given, name, given.names(), OdeFile::with);
        file.warnings()
                .forEach(warning -> command.commandLine().getErr().println("ees: warning: " + name + ": " + warning));
        if (file.model().hasNoise() && !command.name().equals("run")) {
            throw new BadInputException(
                    name + " has noise (wiener), which ees " + command.name() + " cannot follow; only ees run does");
        }
        loadedFile = file;
        SectionCaption caption = file.options()
                .poincareMap()
                .map(map -> SectionCaption.of(map.equation().replaceFirst("\\.0$", "")))
                .orElse(null);
        return new NamedSystem(name, file.system(), file.formulas(), Defaults.of(file), caption);
    }

    private NamedSystem withValues(NamedSystem builtIn) {
        return builtIn.redefined(withValues(
                builtIn.definition(),
                builtIn.name(),
                builtIn.variables(),
                (system, text) -> FormulaReader.of(system).assign(text)));
    }

    private <T> T withValues(T given, String name, List<String> variables, BiFunction<T, String, T> assign) {
        T changed = state == null ? given : assign.apply(given, stateAssignments(name, variables, state));
        for (String setting : settings) {
            try {
                changed = assign.apply(changed, setting);
            } catch (MathIllegalArgumentException refused) {
                throw new BadInputException(
                        "--set " + Wording.quoted(setting) + ": " + FailureReporter.describe(refused), refused);
            }
        }
        return changed;
    }

    private static String stateAssignments(String name, List<String> variables, List<Double> state) {
        if (state.size() != variables.size()) {
            throw new BadInputException("--state has " + state.size() + " numbers, but " + name + " takes "
                    + variables.size() + ": " + Formulas.listed(variables).replace(", ", ","));
        }
        return IntStream.range(0, state.size())
                .mapToObj(j -> variables.get(j) + "=" + state.get(j))
                .collect(Collectors.joining(","));
    }

    private NamedSystem atEnergy(NamedSystem system, boolean standard) {
        NamedSystem moved = energy == null
                ? system
                : system.redefined(system.definition()
                        .startingAt(new ODEState(system.start().getTime(), startAt(system, energy, standard))));
        if (moved.definition().energy().isPresent() && !Double.isFinite(moved.initialEnergy())) {
            throw new BadInputException("the initial state has no finite energy");
        }
        return moved;
    }

    /** A low energy cannot reach a standard start, so that is drawn in towards the bottom of the well. */
    private static double[] startAt(NamedSystem system, double energy, boolean standard) {
        if (!system.isConservative()) {
            throw new BadInputException(system.name() + " is not known to conserve energy; name an --invariant, or give"
                    + " --state and not --energy");
        }
        Starts starts = system.starts();
        int solved = starts.solvedComponent()
                .orElseThrow(() -> new BadInputException("--energy needs --solve-for, to say which variable changes"));
        double[] y = system.start().getPrimaryState();
        for (int halvings = 0; halvings <= (standard ? MOST_HALVINGS : 0); halvings++) {
            Optional<double[]> moved = starts.atEnergy(y, energy);
            if (moved.isPresent()) {
                return moved.get();
            }
            y = Arrays.stream(y).map(component -> component / 2).toArray();
        }
        throw new BadInputException("no value of " + system.variables().get(solved) + " gives --energy "
                + Numbers.plain(energy) + (standard ? ", which is below the bottom of the well" : " from this start"));
    }
}
