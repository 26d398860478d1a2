package io.github.eesrk.cli.system;

import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.cli.output.Csv;
import io.github.eesrk.cli.output.Numbers;
import io.github.eesrk.cli.output.Summary;
import io.github.eesrk.dynamics.Range;
import io.github.eesrk.dynamics.Starts;
import io.github.eesrk.internal.Spelling;
import io.github.eesrk.internal.Wording;
import io.github.eesrk.model.CompiledODE;
import io.github.eesrk.model.DynamicalSystem;
import io.github.eesrk.model.text.FormulaReader;
import io.github.eesrk.section.Section;
import io.github.eesrk.section.SurfaceFunction;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.hipparchus.ode.ODEState;
import org.jspecify.annotations.Nullable;

/**
 * The system that a command runs, with what only the command line needs of it. Threads may share one.
 *
 * @param reader knows the names of the system's source, which for a file are more than the system's own
 * @param caption the section in words; null if there is none
 * @param solveFor the value of {@code --solve-for}
 */
public record NamedSystem(
        String name,
        DynamicalSystem definition,
        FormulaReader reader,
        Defaults defaults,
        @Nullable SectionCaption caption,
        @Nullable String solveFor) {

    NamedSystem(
            String name,
            DynamicalSystem definition,
            FormulaReader reader,
            Defaults defaults,
            @Nullable SectionCaption caption) {
        this(name, definition, reader, defaults, caption, null);
    }

    /** The system with another value of a parameter, or of a variable at the start. */
    public NamedSystem with(String quantity, double value) {
        return redefined(definition.with(quantity, value));
    }

    /** The system with another initial state, at the same time. */
    public NamedSystem startingAt(double[] y) {
        return redefined(definition.startingAt(new ODEState(start().getTime(), y)));
    }

    NamedSystem redefined(DynamicalSystem changed) {
        return new NamedSystem(name, changed, reader.at(changed.ode().parameters()), defaults, caption, solveFor);
    }

    public CompiledODE ode() {
        return definition.ode();
    }

    public List<String> variables() {
        return definition.names();
    }

    public boolean isParameter(String quantity) {
        return Spelling.indexOf(definition.parameterNames(), quantity) >= 0;
    }

    /** A value of {@code --range}, under the system's own spelling of its name. */
    public Range resolve(Range range) {
        List<String> known = Stream.concat(variables().stream(), definition.parameterNames().stream())
                .toList();
        int index = Spelling.indexOf(known, range.name());
        if (index < 0) {
            throw new BadInputException(
                    "--range: " + name + " has no variable or parameter " + Wording.quoted(range.name()) + ", only "
                            + Formulas.listed(known) + Spelling.suggestion(range.name(), known));
        }
        return new Range(known.get(index), range.from(), range.to());
    }

    /** A state with the names of the variables, as {@link Summary#state} writes it. */
    public String describe(ODEState state) {
        return Summary.state(variables(), state.getPrimaryState());
    }

    public List<String> auxiliaries() {
        return definition.auxiliaryNames();
    }

    public double[] auxiliaries(double t, double[] y) {
        return definition.auxiliaries().values(t, y, ode().parameters());
    }

    /** The names of a table's columns: the time, the variables and the auxiliary quantities. */
    public List<String> columns() {
        return Stream.of(List.of("t"), variables(), auxiliaries())
                .flatMap(List::stream)
                .toList();
    }

    /** Ends a row with a value for each of the {@link #columns}. */
    public void writeRow(Csv csv, double t, double[] y) throws IOException {
        csv.add(t).add(y).add(auxiliaries(t, y)).endRow();
    }

    public Formulas formulas() {
        return new Formulas(this);
    }

    public ODEState start() {
        return definition.initialState();
    }

    public boolean isConservative() {
        return definition.isConservative();
    }

    /** The energy, if exact orbits keep it. Each call compiles it anew, so keep the result. */
    public Optional<SurfaceFunction> invariant() {
        return definition.energy().filter(energy -> definition.isConservative()).map(formulas()::atParameters);
    }

    /** NaN if the system has no energy. */
    public double energyAt(ODEState state) {
        return definition
                .energy()
                .map(energy -> energy.value(state.getTime(), state.getPrimaryState(), ode().parameters()))
                .orElse(Double.NaN);
    }

    public double initialEnergy() {
        return energyAt(start());
    }

    public Starts starts() {
        return solveFor == null ? Starts.of(definition) : Starts.of(definition).solvingFor(solveFor);
    }

    public boolean hasSection() {
        return caption != null;
    }

    /** It is bad input to need a section that nothing gives. */
    public Section section() {
        return definition
                .section()
                .orElseThrow(() -> new BadInputException(name + " names no section; give one, such as --section '"
                        + variables().get(0) + " = 0' or --section 't = 0 mod 2*pi'"));
    }

    /** Such as "q2 = 0 rising, q1 &gt; 0". */
    public String sectionDescription() {
        return caption == null ? "" : caption.describe(section());
    }

    /** The two quantities that a section plots by default. */
    public List<String> sectionAxes() {
        OptionalInt fixed = definition.section().map(Section::coordinate).orElse(OptionalInt.empty());
        List<String> given = defaults.sectionAxes();
        if (!given.isEmpty()
                && fixed.stream()
                        .noneMatch(j -> Spelling.indexOf(given, variables().get(j)) >= 0)) {
            return given;
        }
        List<String> free = starts().freeVariables();
        return free.size() >= 2
                ? free.subList(0, 2)
                : List.of("t", free.isEmpty() ? variables().get(0) : free.get(0));
    }

    /** Where the starts of many orbits lie by default: the part of the section's axes that this energy reaches. */
    public List<Range> box() {
        List<String> axes = sectionAxes();
        if (defaults.ranges().stream().map(Range::name).toList().equals(axes)) {
            return defaults.ranges();
        }
        List<String> free = axes.stream()
                .filter(axis -> Spelling.indexOf(variables(), axis) >= 0)
                .distinct()
                .toList();
        if (free.isEmpty()) {
            throw new BadInputException("give --range, such as " + variables().get(0) + "=-1:1, for the starts");
        }
        return starts().box(free);
    }

    /** The value of {@code --until}, or else the end of a default span. */
    public double finalTime(@Nullable Double until, double defaultSpan) {
        double initialTime = start().getTime();
        double end = until == null ? initialTime + defaultSpan : until;
        if (end == initialTime) {
            throw new BadInputException("--until must not be " + Numbers.plain(end) + ", the initial time");
        }
        return end;
    }

    public boolean hasEvents() {
        return ode().model().hasEvents();
    }
}
