package io.github.eesrk.cli.system;

import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.cli.output.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.random.HaltonSequenceGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Spreads starts evenly over some variables. The other variables are those of the system's start, and so is the energy
 * where it is conserved.
 */
public final class OrbitStarts {

    /** Half the side of the square that the starts fill where no energy bounds them, or more for a start further out. */
    private static final double DISSIPATIVE_REACH = 2;

    /** Where the search for the edge of the energy shell gives up: above an escape energy there is none. */
    private static final double FARTHEST = 10;

    private static final double NEAREST = 1e-150;
    private static final double GROWTH = 1.02;
    private static final int STRIDE = 64;
    private static final int TRIES_FOR_EACH = 1000;
    private static final int MOST_RANGES = 40;

    private final NamedSystem system;
    private final double time;
    private final double[] first;
    private final @Nullable ShellProjection shell;
    private final double energy;

    public OrbitStarts(NamedSystem system) {
        this.system = system;
        this.time = system.start().getTime();
        this.first = system.start().getPrimaryState();
        this.shell = system.shell().orElse(null);
        this.energy = system.invariant().map(kept -> kept.at(time, first)).orElse(Double.NaN);
    }

    /** The system's start, and then others over the {@link #box}. Asking for more leaves the earlier ones as they are. */
    public double[][] spread(int count) {
        return fill(new ArrayList<>(List.of(first)), box(), count);
    }

    /** Equally spaced along one range, ends included, or scattered evenly over the box of several. */
    public double[][] over(List<Range> ranges, int count) {
        int[] variables = variables(ranges);
        if (ranges.size() > 1) {
            return fill(new ArrayList<>(), ranges, count);
        }
        Range range = ranges.get(0);
        return IntStream.range(0, count)
                .mapToDouble(i -> range.at(count == 1 ? 0.5 : i / (count - 1.0)))
                .mapToObj(value -> startAt(variables, value)
                        .orElseThrow(() -> new BadInputException("--range: at " + range.variable() + " = "
                                + Numbers.rounded(value) + " no orbit has the energy of the start")))
                .toArray(double[][]::new);
    }

    /** The part of the section's axes that orbits of this energy reach. */
    public List<Range> box() {
        if (system.defaults().ranges().stream().map(Range::variable).toList().equals(system.sectionAxes())) {
            return system.defaults().ranges();
        }
        int[] axes = system.sectionAxes().stream()
                .mapToInt(name -> Formulas.indexOf(system.variables(), name))
                .filter(index -> index >= 0)
                .distinct()
                .toArray();
        if (axes.length == 0) {
            throw new BadInputException(
                    "give --range, such as " + system.variables().get(0) + "=-1:1, for the starts");
        }
        double[] origin = new double[axes.length];
        double[] centre = startAt(axes, origin).isPresent()
                ? origin
                : Arrays.stream(axes).mapToDouble(axis -> first[axis]).toArray();
        return IntStream.range(0, axes.length)
                .mapToObj(i -> new Range(
                        system.variables().get(axes[i]),
                        centre[i] - reach(axes, centre, i, -1),
                        centre[i] + reach(axes, centre, i, 1)))
                .toList();
    }

    /** The start with these values of some variables; empty if it cannot have the energy. */
    public Optional<double[]> startAt(int[] variables, double... values) {
        double[] y = first.clone();
        boolean free = true;
        for (int i = 0; i < variables.length; i++) {
            y[variables[i]] = values[i];
            free &= shell != null && shell.variable() != variables[i];
        }
        return shell != null && free ? shell.move(y, energy) : Optional.of(y);
    }

    private int[] variables(List<Range> ranges) {
        int[] variables = ranges.stream()
                .mapToInt(range -> system.formulas().variable("--range", range.variable()))
                .toArray();
        if (variables.length > MOST_RANGES
                || Arrays.stream(variables).distinct().count() < variables.length) {
            throw new BadInputException("--range takes up to " + MOST_RANGES + " variables, each once");
        }
        return variables;
    }

    private double[][] fill(List<double[]> starts, List<Range> ranges, int count) {
        int[] variables = variables(ranges);
        HaltonSequenceGenerator points = new HaltonSequenceGenerator(variables.length);
        // The sequence begins in a corner.
        points.nextVector();
        for (long tries = 0; starts.size() < count; tries++) {
            if (tries > (long) TRIES_FOR_EACH * Math.max(1, starts.size())) {
                throw new BadInputException("found no room for " + count + " orbits at the energy of this start and on"
                        + " this side of the section; try another --range");
            }
            double[] point = points.nextVector();
            Arrays.setAll(point, i -> ranges.get(i).at(point[i]));
            // An orbit that starts off the part of the surface that counts may never reach it.
            startAt(variables, point)
                    .filter(y -> !system.hasCut() || system.cut().admits(time, y))
                    .ifPresent(starts::add);
        }
        return starts.toArray(double[][]::new);
    }

    /** How far the energy shell extends from the centre along one axis, rounded up. */
    private double reach(int[] axes, double[] centre, int axis, int sign) {
        Double turn = system.defaults().turns().get(system.variables().get(axes[axis]));
        double size = Math.abs(first[axes[axis]]);
        if (shell == null) {
            return turn != null ? turn / 2 : Math.max(DISSIPATIVE_REACH, size);
        }
        double limit = turn != null ? turn / 2 : size > 10 * FARTHEST ? 2 * size : FARTHEST;
        double[] point = centre.clone();
        double distance = NEAREST;
        for (double factor : new double[] {Math.pow(GROWTH, STRIDE), GROWTH}) {
            // Long strides could leap the wall of the well, so they stop far inside it.
            double end = factor == GROWTH ? limit : limit / 1e4;
            point[axis] = centre[axis] + sign * distance * factor;
            while (distance * factor < end && startAt(axes, point).isPresent()) {
                distance *= factor;
                point[axis] = centre[axis] + sign * distance * factor;
            }
        }
        return Math.min(distance * GROWTH, limit);
    }
}
