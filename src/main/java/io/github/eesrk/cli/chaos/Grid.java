package io.github.eesrk.cli.chaos;

import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.cli.system.NamedSystem;
import io.github.eesrk.cli.system.OrbitStarts;
import io.github.eesrk.cli.system.Range;
import io.github.eesrk.section.internal.Levels;
import io.github.eesrk.section.internal.access.SectionRules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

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
        OrbitStarts starts = new OrbitStarts(system);
        List<Range> ranges = given.size() >= 2 ? given : replaced(system, starts.box(), given);
        int[] axes = ranges.stream().mapToInt(range -> variable(system, range)).toArray();
        if (axes.length != 2 || axes[0] == axes[1] || ranges.stream().anyMatch(range -> range.from() == range.to())) {
            throw new BadInputException(
                    "a map needs a --range of some width for each of two variables, such as" + " x=-1:1,y=0:2");
        }
        int fixed = system.hasCut() ? system.cut().surface().variable() : -1;
        boolean pinned = fixed >= 0 && fixed != axes[0] && fixed != axes[1];
        int[] variables = pinned ? new int[] {axes[0], axes[1], fixed} : axes;
        double level = pinned ? levels(system).offset() : 0;
        double time = startTime(system);

        List<Cell> cells = new ArrayList<>();
        for (int index = 0; index < side * side; index++) {
            int column = index % side;
            int row = index / side;
            double[] values = {
                ranges.get(0).at((column + 0.5) / side), ranges.get(1).at((row + 0.5) / side), level
            };
            starts.startAt(variables, Arrays.copyOf(values, variables.length))
                    .filter(y -> !system.hasCut() || system.cut().admits(time, y))
                    .ifPresent(y -> cells.add(new Cell(column, row, y)));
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

    /** A stroboscopic section is a phase of the forcing, so the orbits start at its first sample. */
    private static double startTime(NamedSystem system) {
        double start = system.start().getTime();
        if (!system.hasCut() || !system.cut().isStroboscopic()) {
            return start;
        }
        Levels levels = levels(system);
        return levels.offset() + Math.ceil((start - levels.offset()) / levels.period()) * levels.period();
    }

    private static Levels levels(NamedSystem system) {
        return SectionRules.of(system.cut().section()).levels();
    }

    private static int variable(NamedSystem system, Range range) {
        return system.formulas().variable("--range", range.variable());
    }
}
