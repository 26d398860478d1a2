package io.github.eesrk.cli.system;

import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.cli.output.Csv;
import io.github.eesrk.cli.output.Numbers;
import io.github.eesrk.model.CompiledODE;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.jspecify.annotations.Nullable;

/** The system that a command runs, built in or from a file, with the options applied. Threads may share one. */
public final class NamedSystem {

    private final SystemSource definition;
    private final CompiledODE ode;
    private final Defaults defaults;
    private final ODEState start;
    private final @Nullable Energy energy;
    private final @Nullable SectionParts cut;
    private final @Nullable String solveFor;

    NamedSystem(
            SystemSource definition,
            ODEState start,
            @Nullable Energy energy,
            @Nullable SectionParts cut,
            @Nullable String solveFor) {
        this.definition = definition;
        this.ode = definition.ode();
        this.defaults = definition.defaults();
        this.start = start;
        this.energy = energy;
        this.cut = cut;
        this.solveFor = solveFor;
    }

    NamedSystem startingAt(double[] y) {
        return new NamedSystem(definition, new ODEState(start.getTime(), y), energy, cut, solveFor);
    }

    public String name() {
        return definition.name();
    }

    public CompiledODE ode() {
        return ode;
    }

    /** The names of the state's components, in order. */
    public List<String> variables() {
        return definition.variables();
    }

    /** The names of the quantities that are written beside the variables. */
    public List<String> auxiliaries() {
        return definition.auxiliaries();
    }

    public double[] auxiliaries(double t, double[] y) {
        return definition.auxiliaries(t, y);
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

    /** The components that are not known to be momenta or velocities. */
    public int[] positions() {
        return definition.positions().stream().mapToInt(variables()::indexOf).toArray();
    }

    public Formulas formulas() {
        return new Formulas(definition);
    }

    /** A file may start at a time other than 0. */
    public ODEState start() {
        return start;
    }

    public Defaults defaults() {
        return defaults;
    }

    public Optional<Energy> energy() {
        return Optional.ofNullable(energy);
    }

    /** NaN if the system has no energy. */
    public double initialEnergy() {
        return energy == null ? Double.NaN : energy.at(start.getTime(), start.getPrimaryState());
    }

    /** The energy, if exact orbits keep it. */
    public Optional<Energy> invariant() {
        return energy().filter(Energy::conserved);
    }

    /** What moves states to an energy. Empty without an invariant, or where nothing says which variable to change. */
    public Optional<ShellProjection> shell() {
        return invariant().flatMap(kept -> ShellProjection.of(this, kept, cut, solveFor));
    }

    public boolean hasCut() {
        return cut != null;
    }

    /** The Poincaré section; it is bad input to need one that nothing gives. */
    public SectionParts cut() {
        if (cut == null) {
            throw new BadInputException(name() + " names no section; give one, such as --section '"
                    + variables().get(0) + " = 0' or --section 't = 0 mod 2*pi'");
        }
        return cut;
    }

    /** The two quantities that a section plots by default. */
    public List<String> sectionAxes() {
        int fixed = cut == null ? -1 : cut.surface().variable();
        List<String> given = defaults().sectionAxes();
        if (!given.isEmpty()
                && (fixed < 0 || Formulas.indexOf(given, variables().get(fixed)) < 0)) {
            return given;
        }
        int across = shell().map(ShellProjection::variable).orElse(-1);
        List<String> free = IntStream.range(0, variables().size())
                .filter(j -> j != fixed && j != across)
                .limit(2)
                .mapToObj(variables()::get)
                .toList();
        return free.size() == 2
                ? free
                : List.of("t", free.isEmpty() ? variables().get(0) : free.get(0));
    }

    /** The value of {@code --until}, or else the end of a default span. */
    public double finalTime(@Nullable Double until, double defaultSpan) {
        double end = until == null ? start.getTime() + defaultSpan : until;
        if (end == start.getTime()) {
            throw new BadInputException("--until must not be " + Numbers.plain(end) + ", the initial time");
        }
        return end;
    }

    public boolean hasEvents() {
        return !definition.events().isEmpty();
    }

    /** For work that would give a wrong answer if it passed over a file's events. */
    public void refuseEvents(String work) {
        if (hasEvents()) {
            throw new BadInputException(name() + " has global events, which " + work + " cannot follow");
        }
    }

    /** Gives an integrator the system's events, and returns it. */
    public ODEIntegrator withEvents(ODEIntegrator integrator) {
        definition.events().forEach(integrator::addEventDetector);
        return integrator;
    }
}
