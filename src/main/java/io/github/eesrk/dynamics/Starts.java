package io.github.eesrk.dynamics;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.model.DynamicalSystem;
import io.github.eesrk.section.internal.Levels;
import io.github.eesrk.section.internal.Rules;
import io.github.eesrk.section.internal.Surface;
import io.github.eesrk.section.internal.access.SectionRules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.hipparchus.ode.ODEState;
import org.hipparchus.random.HaltonSequenceGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Initial states for many orbits of a system. Each is the system's own start with some variables changed. Where the
 * system is conservative, one more variable is solved for, so that all the starts lie on one energy shell. That is the
 * variable which carries orbits across the section, unless {@link #solvingFor} names another.
 *
 * <p>Immutable, and threads may share it. A bad argument gets a
 * {@link org.hipparchus.exception.MathIllegalArgumentException}.
 */
public final class Starts {

    /** Half the side of the box where no energy bounds it, or more for a start further out. */
    private static final double DISSIPATIVE_REACH = 2;

    /** Where the search for the edge of the energy shell gives up: above an escape energy there is none. */
    private static final double FARTHEST = 10;

    private static final double NEAREST = 1e-150;
    private static final double GROWTH = 1.02;
    private static final int STRIDE = 64;
    private static final int TRIES_FOR_EACH = 1000;
    private static final int MOST_RANGES = 40;

    private final DynamicalSystem system;
    private final @Nullable Rules section;
    private final double time;
    private final double[] first;
    private final @Nullable ShellProjection shell;
    private final double energy;

    private Starts(DynamicalSystem system, OptionalInt solved) {
        this.system = system;
        this.section = system.section().map(SectionRules::of).orElse(null);
        this.time = system.initialState().getTime();
        this.first = system.initialState().getPrimaryState();
        this.shell = system.isConservative() ? ShellProjection.of(system, section, solved) : null;
        this.energy = shell == null ? Double.NaN : shell.energyAt(first);
    }

    /**
     * {@return the starts around a system's own}
     *
     * @param system the system
     */
    public static Starts of(DynamicalSystem system) {
        return new Starts(system, OptionalInt.empty());
    }

    /**
     * {@return the starts that reach an energy by changing this variable}
     *
     * @param name the variable, usually a momentum
     */
    public Starts solvingFor(String name) {
        return new Starts(system, OptionalInt.of(system.component(name)));
    }

    /** {@return the component that is solved for; empty if energy is not conserved, or nothing says which it is} */
    public OptionalInt solvedComponent() {
        return shell == null ? OptionalInt.empty() : OptionalInt.of(shell.variable());
    }

    /** {@return the variables that neither the section nor the energy fixes} */
    public List<String> freeVariables() {
        return IntStream.range(0, first.length)
                .filter(j -> j != sectionCoordinate() && j != solvedComponent().orElse(-1))
                .mapToObj(system.names()::get)
                .toList();
    }

    /**
     * Moves a state to an energy. Of two solutions it takes the one that crosses the section in its direction.
     *
     * @param y a state, which is not changed
     * @param wanted the energy
     * @return a copy with another value of the {@link #solvedComponent}, or nothing if no value gives that energy
     */
    public Optional<double[]> atEnergy(double[] y, double wanted) {
        if (shell == null) {
            throw Checks.badArgument(
                    system.isConservative()
                            ? "the section does not say which variable to change; name one to solve for"
                            : "the system is not known to conserve an energy");
        }
        return shell.move(y, wanted);
    }

    /**
     * {@return the system's start, and then others over the {@link #box} of the first two free variables}
     *
     * @param count how many; asking for more leaves the earlier ones as they are
     */
    public double[][] spread(int count) {
        return spread(box(freeVariables().stream().limit(2).toList()), count);
    }

    /**
     * {@return the system's start, and then others scattered evenly over a box}
     *
     * @param box a range for each of some variables
     * @param count how many; asking for more leaves the earlier ones as they are
     */
    public double[][] spread(List<Range> box, int count) {
        return fill(new ArrayList<>(List.of(first.clone())), box, count);
    }

    /**
     * {@return starts equally spaced along one range, both ends included, or scattered evenly over the box of several}
     *
     * @param ranges a range for each of some variables
     * @param count how many
     */
    public double[][] over(List<Range> ranges, int count) {
        int[] variables = components(ranges, count);
        if (ranges.size() > 1) {
            return fill(new ArrayList<>(), ranges, count);
        }
        return Arrays.stream(ranges.get(0).values(count))
                .mapToObj(value -> startAt(variables, value)
                        .orElseThrow(
                                () -> Checks.badArgument("at " + ranges.get(0).name() + " = " + (float) value
                                        + " no orbit has the energy of the start")))
                .toArray(double[][]::new);
    }

    /**
     * {@return the ranges that the energy shell covers along some axes} Without a shell they reach 2 from the origin, or
     * as far as the start. An angle covers one turn at most.
     *
     * @param names the variables
     */
    public List<Range> box(List<String> names) {
        int[] axes = names.stream().mapToInt(system::component).toArray();
        double[] origin = new double[axes.length];
        double[] centre = startAt(axes, origin).isPresent()
                ? origin
                : Arrays.stream(axes).mapToDouble(axis -> first[axis]).toArray();
        return IntStream.range(0, axes.length)
                .mapToObj(i -> new Range(
                        system.names().get(axes[i]),
                        centre[i] - reach(axes, centre, i, -1),
                        centre[i] + reach(axes, centre, i, 1)))
                .toList();
    }

    /**
     * Makes one start on the section. A section that fixes a coordinate gives it its value, unless it is among the
     * components given. A stroboscopic section is a phase of the forcing, so the start lies at its first sample.
     *
     * @param components the indices of some variables
     * @param values their values
     * @return the start, or nothing if it cannot have the energy or fails a condition of the section
     */
    public Optional<ODEState> onSection(int[] components, double... values) {
        Checks.require(
                values.length == components.length, "number of values must be " + components.length, values.length);
        int fixed = sectionCoordinate();
        int[] variables = components;
        double[] all = values;
        if (section != null && fixed >= 0 && Arrays.stream(components).noneMatch(j -> j == fixed)) {
            variables = Arrays.copyOf(components, components.length + 1);
            all = Arrays.copyOf(values, variables.length);
            variables[components.length] = fixed;
            all[components.length] = section.levels().offset();
        }
        double when = firstSample();
        return startAt(variables, all).filter(y -> admits(when, y)).map(y -> new ODEState(when, y));
    }

    private double firstSample() {
        if (section == null || !(section.surface() instanceof Surface.Clock)) {
            return time;
        }
        Levels levels = section.levels();
        return levels.offset() + Math.ceil((time - levels.offset()) / levels.period()) * levels.period();
    }

    private int sectionCoordinate() {
        return section != null && section.surface() instanceof Surface.Coordinate fixed ? fixed.index() : -1;
    }

    private boolean admits(double t, double[] y) {
        return section == null || section.conditionsHold(t, y);
    }

    /** The start with these values of some variables; empty if it cannot have the energy. */
    private Optional<double[]> startAt(int[] variables, double... values) {
        double[] y = first.clone();
        boolean free = true;
        for (int i = 0; i < variables.length; i++) {
            y[variables[i]] = values[i];
            free &= shell != null && shell.variable() != variables[i];
        }
        return shell != null && free ? shell.move(y, energy) : Optional.of(y);
    }

    private int[] components(List<Range> ranges, int count) {
        Checks.require(count >= 1, "number of starts must be at least 1", count);
        int[] variables =
                ranges.stream().map(Range::name).mapToInt(system::component).toArray();
        if (ranges.isEmpty()
                || variables.length > MOST_RANGES
                || Arrays.stream(variables).distinct().count() < variables.length) {
            throw Checks.badArgument("starts are spread over 1 to " + MOST_RANGES + " variables, each once");
        }
        return variables;
    }

    private double[][] fill(List<double[]> starts, List<Range> ranges, int count) {
        int[] variables = components(ranges, count);
        HaltonSequenceGenerator points = new HaltonSequenceGenerator(variables.length);
        // The sequence begins in a corner.
        points.nextVector();
        for (long tries = 0; starts.size() < count; tries++) {
            if (tries > (long) TRIES_FOR_EACH * Math.max(1, starts.size())) {
                throw Checks.badArgument("found no room for " + count + " orbits at the energy of this start and on"
                        + " this side of the section; try other ranges");
            }
            double[] point = points.nextVector();
            Arrays.setAll(point, i -> ranges.get(i).at(point[i]));
            // An orbit that starts off the part of the surface that counts may never reach it.
            startAt(variables, point).filter(y -> admits(time, y)).ifPresent(starts::add);
        }
        return starts.toArray(double[][]::new);
    }

    /** How far the energy shell extends from the centre along one axis, rounded up. */
    private double reach(int[] axes, double[] centre, int axis, int sign) {
        double halfTurn = system.turn(axes[axis]) / 2;
        double size = Math.abs(first[axes[axis]]);
        if (shell == null) {
            return Double.isFinite(halfTurn) ? halfTurn : Math.max(DISSIPATIVE_REACH, size);
        }
        double limit = Double.isFinite(halfTurn) ? halfTurn : size > 10 * FARTHEST ? 2 * size : FARTHEST;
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
