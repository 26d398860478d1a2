package io.github.eesrk.cli.system;

import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.cli.output.FailureReporter;
import io.github.eesrk.cli.output.Numbers;
import io.github.eesrk.internal.Spelling;
import io.github.eesrk.internal.Wording;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The argument that names a system or a file, and the options that choose its parameters and its start. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class SystemOptions {

    private static final int MOST_HALVINGS = 60;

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

    /** For a command that has no options for the section. */
    public NamedSystem load() {
        return load(new SectionOptions());
    }

    public NamedSystem load(SectionOptions sectionOptions) {
        SystemSource given = definition();
        SystemSource definition = withValues(given);
        Formulas formulas = new Formulas(definition);
        Energy judge = invariant == null
                ? definition.energy().orElse(null)
                : new Energy(formulas.compile("--invariant", invariant), definition.ode(), true);
        SectionParts cut = sectionOptions.applyTo(definition.cut(), formulas).orElse(null);
        NamedSystem system = new NamedSystem(definition, definition.start(), judge, cut, solveFor);
        if (solveFor != null) {
            formulas.variable("--solve-for", solveFor);
        }
        if (energy != null) {
            boolean standard = given instanceof BuiltIn
                    && state == null
                    && Arrays.equals(
                            given.start().getPrimaryState(), definition.start().getPrimaryState());
            system = system.startingAt(atEnergy(system, energy, standard));
        }
        if (judge != null && !Double.isFinite(system.initialEnergy())) {
            throw new BadInputException("the initial state has no finite energy");
        }
        return system;
    }

    /** The value of {@code --energy}. */
    public OptionalDouble energy() {
        return energy == null ? OptionalDouble.empty() : OptionalDouble.of(energy);
    }

    private SystemSource definition() {
        return BuiltIn.named(source).orElseGet(() -> {
            if (source.matches("[\\w-]*") && !new File(source).isFile()) {
                throw new BadInputException("'" + source + "' is neither a file nor one of the systems "
                        + String.join(", ", BuiltIn.NAMES) + Spelling.suggestion(source, BuiltIn.NAMES));
            }
            return FromFile.read(Path.of(source));
        });
    }

    private SystemSource withValues(SystemSource given) {
        SystemSource definition = state == null ? given : given.with(stateAssignments(given, state));
        for (String setting : settings) {
            try {
                definition = definition.with(setting);
            } catch (MathIllegalArgumentException refused) {
                throw new BadInputException(
                        "--set " + Wording.quoted(setting) + ": " + FailureReporter.describe(refused), refused);
            }
        }
        return definition;
    }

    private static String stateAssignments(SystemSource definition, List<Double> state) {
        List<String> variables = definition.variables();
        if (state.size() != variables.size()) {
            throw new BadInputException("--state has " + state.size() + " numbers, but " + definition.name() + " takes "
                    + variables.size() + ": " + Formulas.listed(variables).replace(", ", ","));
        }
        return IntStream.range(0, state.size())
                .mapToObj(j -> variables.get(j) + "=" + state.get(j))
                .collect(Collectors.joining(","));
    }

    /** A low energy cannot reach a standard start, so that is drawn in towards the bottom of the well. */
    private static double[] atEnergy(NamedSystem system, double energy, boolean standard) {
        if (system.invariant().isEmpty()) {
            throw new BadInputException(system.name() + " is not known to conserve energy; name an --invariant, or give"
                    + " --state and not --energy");
        }
        ShellProjection shell = system.shell()
                .orElseThrow(() -> new BadInputException("--energy needs --solve-for, to say which variable changes"));
        double[] y = system.start().getPrimaryState();
        for (int halvings = 0; halvings <= (standard ? MOST_HALVINGS : 0); halvings++) {
            Optional<double[]> moved = shell.move(y, energy);
            if (moved.isPresent()) {
                return moved.get();
            }
            y = Arrays.stream(y).map(component -> component / 2).toArray();
        }
        throw new BadInputException("no value of " + system.variables().get(shell.variable()) + " gives --energy "
                + Numbers.plain(energy) + (standard ? ", which is below the bottom of the well" : " from this start"));
    }
}
