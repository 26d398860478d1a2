package io.github.eesrk.cli.system;

import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.dynamics.Range;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that give the starts of many orbits, and the threads that run them. */
public final class StartOptions {

    static final int MOST_ORBITS = 100_000;

    private static final int ORBITS_OVER_A_RANGE = 20;
    private static final int ORBITS_OF_A_SWEEP = 400;

    @Option(names = "--orbits", paramLabel = "N", description = "Run N orbits, of one energy if it is conserved.")
    private @Nullable Integer orbits;

    @Option(
            names = "--range",
            paramLabel = "NAME=A:B",
            split = ",",
            description =
                    "Sweep a parameter for a bifurcation diagram; or spread the starts over a variable, and repeat it for a box.")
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

    /** The range of a parameter, if one is given, under the system's own spelling of its name. */
    public Optional<Range> sweep(NamedSystem system) {
        if (ranges.stream().noneMatch(range -> system.isParameter(range.name()))) {
            return Optional.empty();
        }
        if (ranges.size() > 1 || table != null) {
            throw new BadInputException("a sweep of a parameter takes no other --range, and no --starts");
        }
        return Optional.of(system.resolve(ranges.get(0)));
    }

    public int orbitsOfSweep() {
        return count(ORBITS_OF_A_SWEEP);
    }

    /**
     * The initial states, all at the time of the system's start.
     *
     * @param energy the value of {@code --energy}, to which a table's rows are moved
     */
    public double[][] starts(NamedSystem system, OptionalDouble energy) {
        if (table != null) {
            if (orbits != null || !ranges.isEmpty()) {
                throw new BadInputException("--starts gives every start, so leave out --orbits and --range");
            }
            return new StartTable(system, table, energy).read();
        }
        int count = count(ranges.isEmpty() ? 1 : ORBITS_OVER_A_RANGE);
        if (!ranges.isEmpty()) {
            return system.starts().over(ranges.stream().map(system::resolve).toList(), count);
        }
        return count == 1
                ? new double[][] {system.start().getPrimaryState()}
                : system.starts().spread(system.box(), count);
    }

    public int threads() {
        BadInputException.require(threads >= 1, "--threads must be at least 1", threads);
        return threads;
    }

    private int count(int byDefault) {
        int count = orbits == null ? byDefault : orbits;
        BadInputException.require(
                count >= 1 && count <= MOST_ORBITS, "--orbits must be from 1 to " + MOST_ORBITS, count);
        return count;
    }
}
