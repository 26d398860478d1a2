package io.github.eesrk.cli.system;

import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.dynamics.Range;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that give the starts of many orbits, and the threads that run them. */
public final class StartOptions {

    static final int MOST_ORBITS = 100_000;

    private static final int ORBITS_OVER_A_RANGE = 20;

    @Option(names = "--orbits", paramLabel = "N", description = "Run N orbits, of one energy if it is conserved.")
    private @Nullable Integer orbits;

    @Option(
            names = "--range",
            paramLabel = "NAME=A:B",
            split = ",",
            description = "Spread the starts over these values of a variable; repeat it for a box.")
    private List<Range> ranges = new ArrayList<>();

    @Option(
            names = "--starts",
            paramLabel = "FILE",
            description = "A CSV table with a start in each row, under the names of some variables.")
    private @Nullable Path table;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "The threads for many orbits; by default one for each processor.")
    private int threads = Runtime.getRuntime().availableProcessors();

    /**
     * The initial states, all at the time of the system's start.
     *
     * @param energy the value of {@code --energy}, to which a table's rows are moved
     * @param byDefault how many there are if no option says
     */
    public double[][] starts(NamedSystem system, OptionalDouble energy, int byDefault) {
        if (table != null) {
            if (orbits != null || !ranges.isEmpty()) {
                throw new BadInputException("--starts gives every start, so leave out --orbits and --range");
            }
            return new StartTable(system, table, energy).read();
        }
        int count = orbits != null ? orbits : ranges.isEmpty() ? byDefault : Math.max(byDefault, ORBITS_OVER_A_RANGE);
        if (count < 1 || count > MOST_ORBITS) {
            throw new BadInputException("--orbits must be from 1 to " + MOST_ORBITS + ", but is " + count);
        }
        if (!ranges.isEmpty()) {
            ranges.forEach(range -> system.formulas().variable("--range", range.name()));
            return system.starts().over(ranges, count);
        }
        return count == 1
                ? new double[][] {system.start().getPrimaryState()}
                : system.starts().spread(system.box(), count);
    }

    public int threads() {
        if (threads < 1) {
            throw new BadInputException("--threads must be at least 1, but is " + threads);
        }
        return threads;
    }
}
