package io.github.eesrk.cli.chaos;

import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.cli.system.NamedSystem;
import io.github.eesrk.dynamics.Range;
import io.github.eesrk.dynamics.Starts;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hipparchus.ode.ODEState;

/**
 * Starts at the centres of a square grid's cells, on the section and at the energy of the system's start.
 *
 * @param cells those cells that have such a start, row by row from the bottom
 */
record Grid(Range across, Range up, int side, double time, List<Cell> cells) {

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Cell(int column, int row, double[] start) {}

    /** Ranges that the user gave replace those of the same variables in the section's box, or both of them. */
    static Grid of(NamedSystem system, List<Range> given, int side) {
        Starts starts = system.starts();
        List<Range> ranges = given.size() >= 2 ? given : replaced(system, system.box(), given);
        int[] axes = ranges.stream().mapToInt(range -> variable(system, range)).toArray();
        if (axes.length != 2 || axes[0] == axes[1] || ranges.stream().anyMatch(range -> range.from() == range.to())) {
            throw new BadInputException(
                    "a map needs a --range of some width for each of two variables, such as" + " x=-1:1,y=0:2");
        }
        List<Cell> cells = new ArrayList<>();
        double time = Double.NaN;
        for (int index = 0; index < side * side; index++) {
            int column = index % side;
            int row = index / side;
            Optional<ODEState> start = starts.onSection(
                    axes, ranges.get(0).at((column + 0.5) / side), ranges.get(1).at((row + 0.5) / side));
            if (start.isPresent()) {
                time = start.get().getTime();
                cells.add(new Cell(column, row, start.get().getPrimaryState()));
            }
        }
        if (cells.isEmpty()) {
            throw new BadInputException("no point in these ranges has the energy of the start and lies on the side of"
                    + " the section that counts; try another --range");
        }
        return new Grid(ranges.get(0), ranges.get(1), side, time, cells);
    }

    private static List<Range> replaced(NamedSystem system, List<Range> box, List<Range> given) {
        List<Range> ranges = new ArrayList<>(box);
        for (Range range : given) {
            int index = box.stream().map(own -> variable(system, own)).toList().indexOf(variable(system, range));
            if (index < 0) {
                ranges.add(range);
            } else {
                ranges.set(index, range);
            }
        }
        return ranges;
    }

    private static int variable(NamedSystem system, Range range) {
        return system.formulas().variable("--range", range.name());
    }
}
