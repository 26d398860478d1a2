package io.github.eesrk.cli.chaos;

import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.cli.system.NamedSystem;
import io.github.eesrk.dynamics.Range;
import io.github.eesrk.dynamics.Starts;
import io.github.eesrk.ensemble.Ensemble;
import io.github.eesrk.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.hipparchus.ode.ODEState;

/**
 * An orbit for the centre of each cell of a square grid, whose axes are variables or parameters. Where one is a
 * variable, the orbits start on the section and at the energy of the system's start.
 */
final class Grid {

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record GridCell(int column, int row, ODEState start, double[] parameters) {}

    private final NamedSystem system;
    private final OptionalDouble energy;
    private final List<Range> ranges;
    private final int side;
    private final List<GridCell> cells = new ArrayList<>();

    /** Ranges that the user gave replace those of the same variables in the section's box, or both of them. */
    Grid(NamedSystem system, OptionalDouble energy, List<Range> given, int side) {
        this.system = system;
        this.energy = energy;
        this.side = side;
        List<Range> named = given.stream().map(system::resolve).toList();
        this.ranges = named.size() >= 2 ? named : completed(named);
        if (ranges.size() != 2
                || across().name().equals(up().name())
                || ranges.stream().anyMatch(range -> range.from() == range.to())) {
            throw new BadInputException("a map needs a --range of some width for each of two variables or parameters,"
                    + " such as x=-1:1,y=0:2");
        }
        int[] variables = ranges.stream()
                .filter(range -> !isParameter(range))
                .mapToInt(range -> system.variables().indexOf(range.name()))
                .toArray();
        Starts shared = system.starts();
        for (int index = 0; index < side * side; index++) {
            addCell(index % side, index / side, variables, shared);
        }
        if (cells.isEmpty()) {
            throw new BadInputException("no point in these ranges has the energy of the start and lies on the side of"
                    + " the section that counts; try another --range");
        }
    }

    Range across() {
        return ranges.get(0);
    }

    Range up() {
        return ranges.get(1);
    }

    int side() {
        return side;
    }

    /** Those cells that have a start, row by row from the bottom. */
    List<GridCell> cells() {
        return cells;
    }

    /** The energy of every start; NaN if there is none, or if the parameters change it. */
    double energy() {
        boolean shared = system.isConservative()
                && (energy.isPresent() || parameterNames().isEmpty());
        return shared ? system.initialEnergy() : Double.NaN;
    }

    /** The axes that are parameters. */
    List<String> parameterNames() {
        return ranges.stream().filter(this::isParameter).map(Range::name).toList();
    }

    /** A cell's values of the {@link #parameterNames}. */
    double[] parameterValues(GridCell cell) {
        List<String> all = system.definition().parameterNames();
        return parameterNames().stream()
                .mapToDouble(name -> cell.parameters()[all.indexOf(name)])
                .toArray();
    }

    /** When the orbits start. If a parameter moves the first sample of a stroboscopic section, none waits for it. */
    double time() {
        double first = cells.get(0).start().getTime();
        return cells.stream().allMatch(cell -> cell.start().getTime() == first)
                ? first
                : system.start().getTime();
    }

    Ensemble ensemble(boolean onLanes) {
        Model model = system.ode().model();
        double[][] starts =
                cells.stream().map(cell -> cell.start().getPrimaryState()).toArray(double[][]::new);
        double[][] parameters = cells.stream().map(GridCell::parameters).toArray(double[][]::new);
        if (!onLanes) {
            return Ensemble.of(member -> model.with(parameters[member]), starts);
        }
        return parameterNames().isEmpty()
                ? Ensemble.batch(system.ode().batch(), starts)
                : Ensemble.batch(model.batch(), starts, parameters);
    }

    private void addCell(int column, int row, int[] variables, Starts shared) {
        double[] centre = {across().at((column + 0.5) / side), up().at((row + 0.5) / side)};
        double[] values = new double[variables.length];
        int count = 0;
        NamedSystem varied = system;
        for (int axis = 0; axis < 2; axis++) {
            if (isParameter(ranges.get(axis))) {
                varied = varied.with(ranges.get(axis).name(), centre[axis]);
            } else {
                values[count++] = centre[axis];
            }
        }
        if (count < 2 && energy.isPresent()) {
            double[] y = varied.start().getPrimaryState();
            Optional<double[]> moved = varied.starts().atEnergy(y, energy.getAsDouble());
            if (moved.isEmpty()) {
                return;
            }
            varied = varied.startingAt(moved.get());
        }
        double[] parameters = varied.ode().parameters();
        Optional<ODEState> start = count == 0
                ? Optional.of(varied.start())
                : (count == 2 ? shared : varied.starts()).onSection(variables, values);
        start.ifPresent(state -> cells.add(new GridCell(column, row, state, parameters)));
    }

    /** A parameter alone goes across, and the box's first variable up. */
    private List<Range> completed(List<Range> given) {
        List<Range> box = system.box().stream().map(system::resolve).toList();
        if (given.isEmpty()) {
            return box;
        }
        Range own = given.get(0);
        if (isParameter(own)) {
            return List.of(own, box.get(0));
        }
        return box.stream().anyMatch(range -> range.name().equals(own.name()))
                ? box.stream()
                        .map(range -> range.name().equals(own.name()) ? own : range)
                        .toList()
                : Stream.concat(box.stream(), given.stream()).toList();
    }

    private boolean isParameter(Range range) {
        return system.isParameter(range.name());
    }
}
