package io.github.eesrk.dynamics;

import io.github.eesrk.adjoint.DifferentiableODE;
import io.github.eesrk.dynamics.internal.orbits.SearchFailure;
import io.github.eesrk.dynamics.internal.orbits.SearchSettings;
import io.github.eesrk.dynamics.internal.orbits.ShootingSearch;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.section.Section;
import io.github.eesrk.section.SurfaceFunction;
import io.github.eesrk.stepping.internal.StateChecks;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;

/**
 * A search for periodic orbits, with more settings than {@link PeriodicOrbit#find} takes. Immutable.
 *
 * <p>The orbits of a conservative system come in families. With nothing held, the search ends on a member near the
 * guess. Hold the energy or a coordinate to choose one:
 *
 * <pre>{@code
 * PeriodicOrbit.search().holding(ode::invariant, 0.125).find(integrator, ode, section, guess, 1, 20);
 * }</pre>
 */
public final class OrbitSearch {

    static final OrbitSearch DEFAULT = new OrbitSearch(Set.of(), List.of(), Map.of(), 1e-6);

    /** A spiral or a torus would pass for an orbit at a looser one. */
    private static final double LOOSEST_TOLERANCE = 1e-2;

    private final SearchSettings settings;

    private OrbitSearch(
            Set<Integer> coordinates,
            List<ToDoubleBiFunction<Double, double[]>> functions,
            Map<Integer, Double> turns,
            double tolerance) {
        this.settings = new SearchSettings(coordinates, functions, turns, tolerance);
    }

    /**
     * {@return a search that also holds a function of the state, such as the energy, at a value}
     *
     * @param quantity a smooth function, such as a compiled model's {@code invariant}
     * @param value its value at the orbit's point; the guess need not have it
     * @throws MathIllegalArgumentException if the value is not finite
     */
    public OrbitSearch holding(SurfaceFunction quantity, double value) {
        Objects.requireNonNull(quantity, "quantity");
        Checks.require(Double.isFinite(value), "value to hold must be finite", value);
        List<ToDoubleBiFunction<Double, double[]>> functions = new ArrayList<>(settings.heldFunctions());
        functions.add((t, y) -> quantity.value(t, y) - value);
        return new OrbitSearch(settings.heldCoordinates(), functions, settings.turns(), settings.tolerance());
    }

    /**
     * {@return a search in which one more component keeps the value that it has in the guess}
     *
     * @param index the component
     */
    public OrbitSearch holdingCoordinate(int index) {
        Set<Integer> coordinates = new HashSet<>(settings.heldCoordinates());
        coordinates.add(index);
        return new OrbitSearch(coordinates, settings.heldFunctions(), settings.turns(), settings.tolerance());
    }

    /**
     * {@return a search in which one more component may come back after any number of whole turns} The component of
     * a {@link Section#angle} always may.
     *
     * @param index the component
     * @param turn a full turn, such as 2π
     * @throws MathIllegalArgumentException if the turn is not positive and finite
     */
    public OrbitSearch withAngle(int index, double turn) {
        Checks.positive("full turn", turn);
        Map<Integer, Double> turns = new HashMap<>(settings.turns());
        turns.put(index, turn);
        return new OrbitSearch(settings.heldCoordinates(), settings.heldFunctions(), turns, settings.tolerance());
    }

    /**
     * {@return a search that accepts another gap between the orbit's start and its end} The iteration goes on past it
     * while it gains digits. Loosen it for an integrator whose error in a conserved quantity keeps every orbit open.
     *
     * @param tolerance a fraction of each component's range over the orbit, at most 0.01; 1e-6 by default
     * @throws MathIllegalArgumentException if it is out of range
     */
    public OrbitSearch withTolerance(double tolerance) {
        Checks.require(
                tolerance > 0 && tolerance <= LOOSEST_TOLERANCE,
                "tolerance must be positive and at most " + LOOSEST_TOLERANCE,
                tolerance);
        return new OrbitSearch(settings.heldCoordinates(), settings.heldFunctions(), settings.turns(), tolerance);
    }

    /**
     * {@return what {@link PeriodicOrbit#find} would, under these settings}
     *
     * @param integrator any integrator
     * @param ode the equations
     * @param section the section
     * @param guess a state near the orbit
     * @param returns how many crossings make up a period
     * @param longestPeriod how long to wait for them all
     * @throws NoOrbitException if none is found
     * @throws MathIllegalArgumentException also if a component does not exist, or what is held cannot be met
     */
    public PeriodicOrbit find(
            ODEIntegrator integrator,
            DifferentiableODE ode,
            Section section,
            ODEState guess,
            int returns,
            double longestPeriod) {
        Objects.requireNonNull(integrator, "integrator");
        Objects.requireNonNull(section, "section");
        int dimension = StateChecks.components("guess", guess, ode).length;
        Checks.require(returns >= 1, "number of returns must be at least 1", returns);
        Checks.positive("longest period", longestPeriod);
        Stream.concat(settings.heldCoordinates().stream(), settings.turns().keySet().stream())
                .filter(index -> index < 0 || index >= dimension)
                .findAny()
                .ifPresent(index -> {
                    throw Checks.badArgument(
                            "there is no component " + index + " in a state of dimension " + dimension);
                });
        try {
            return new PeriodicOrbit(
                    new ShootingSearch(integrator, ode, section, guess, longestPeriod, settings).find(returns),
                    returns);
        } catch (SearchFailure failure) {
            throw new NoOrbitException(
                    NoOrbitException.Reason.valueOf(failure.kind().name()), failure.getMessage(), failure.getCause());
        }
    }
}
