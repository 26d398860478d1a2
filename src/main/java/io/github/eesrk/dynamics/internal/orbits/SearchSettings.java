package io.github.eesrk.dynamics.internal.orbits;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;

/**
 * What a search is told beyond its guess.
 *
 * @param heldCoordinates the components that keep the guess's values
 * @param heldFunctions functions that must be zero at the orbit's point
 * @param turns for each component that is an angle, its full turn
 * @param tolerance how closely the orbit must close, as a fraction of its extent
 */
public record SearchSettings(
        Set<Integer> heldCoordinates,
        List<ToDoubleBiFunction<Double, double[]>> heldFunctions,
        Map<Integer, Double> turns,
        double tolerance) {}
