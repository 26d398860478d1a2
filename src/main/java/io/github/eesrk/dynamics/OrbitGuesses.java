package io.github.eesrk.dynamics;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.model.DynamicalSystem;
import io.github.eesrk.section.Crossings;
import io.github.eesrk.section.Section;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;

/**
 * Finds a periodic orbit of a system without a good guess. For each number of returns from 1 to 8 it tries the system's
 * start, and then the crossings of the start's own orbit that come back most closely. Immutable.
 */
public final class OrbitGuesses {

    private static final int MOST_RETURNS = 8;
    private static final int CROSSINGS_SEARCHED = 500;
    private static final int CLOSE_RETURNS_TRIED = 2;

    /**
     * An orbit, and how it was found.
     *
     * @param orbit the orbit
     * @param guess the guess that led to it
     * @param returnsTried the number of returns that was tried, of which the orbit's own may be a divisor
     */
    public record Found(PeriodicOrbit orbit, ODEState guess, int returnsTried) {}

    private final DynamicalSystem system;
    private final Section section;
    private final double longestPeriod;
    private final int[] returns;
    private final boolean onlyTheStart;

    private OrbitGuesses(DynamicalSystem system, double longestPeriod, int[] returns, boolean onlyTheStart) {
        this.system = system;
        this.section = system.section().orElseThrow(() -> Checks.badArgument("the system has no section"));
        this.longestPeriod = longestPeriod;
        this.returns = returns;
        this.onlyTheStart = onlyTheStart;
    }

    /**
     * {@return the guesses for a system}
     *
     * @param system a system with a section
     * @param longestPeriod how long to wait for the returns of one period
     */
    public static OrbitGuesses of(DynamicalSystem system, double longestPeriod) {
        return new OrbitGuesses(
                system, longestPeriod, IntStream.rangeClosed(1, MOST_RETURNS).toArray(), false);
    }

    /**
     * {@return the guesses for one number of returns}
     *
     * @param count how many crossings make up a period
     */
    public OrbitGuesses withReturns(int count) {
        return new OrbitGuesses(system, longestPeriod, new int[] {count}, onlyTheStart);
    }

    /** {@return the guesses that try no point but the system's start} */
    public OrbitGuesses onlyTheStart() {
        return new OrbitGuesses(system, longestPeriod, returns, true);
    }

    /**
     * Tries the guesses from few returns to many, so as to find a short orbit.
     *
     * @param search the settings of each search, to which the system's angles are added
     * @param integrator any integrator
     * @return the first orbit that is found
     * @throws NoOrbitException that of the first guess, if all fail
     */
    public Found find(OrbitSearch search, ODEIntegrator integrator) {
        OrbitSearch withAngles = withAngles(search);
        List<NoOrbitException> failures = new ArrayList<>();
        Optional<Crossings> crossings = Optional.empty();
        for (int count : returns) {
            Optional<Found> found = firstOrbit(withAngles, integrator, List.of(system.initialState()), count, failures);
            if (found.isEmpty() && !onlyTheStart) {
                crossings = count == returns[0] ? follow(integrator) : crossings;
                found = crossings.flatMap(
                        all -> firstOrbit(withAngles, integrator, closeReturns(all, count), count, failures));
            }
            if (found.isPresent()) {
                return found.get();
            }
        }
        throw failures.get(0);
    }

    private OrbitSearch withAngles(OrbitSearch search) {
        OrbitSearch result = search;
        for (int j = 0; j < system.names().size(); j++) {
            result = Double.isFinite(system.turn(j)) ? result.withAngle(j, system.turn(j)) : result;
        }
        return result;
    }

    private Optional<Found> firstOrbit(
            OrbitSearch search,
            ODEIntegrator integrator,
            List<ODEState> guesses,
            int count,
            List<NoOrbitException> failures) {
        for (ODEState guess : guesses) {
            try {
                PeriodicOrbit orbit = search.find(integrator, system.ode(), section, guess, count, longestPeriod);
                return Optional.of(new Found(orbit, guess, count));
            } catch (NoOrbitException failure) {
                failures.add(failure);
            }
        }
        return Optional.empty();
    }

    private Optional<Crossings> follow(ODEIntegrator integrator) {
        ODEState start = system.initialState();
        try {
            return Optional.of(section.stopAfter(CROSSINGS_SEARCHED)
                    .waitingAtMost(longestPeriod)
                    .collect(integrator, system.ode(), start, start.getTime() + CROSSINGS_SEARCHED * longestPeriod));
        } catch (MathRuntimeException escape) {
            return Optional.empty();
        }
    }

    /** The crossings that come back most closely after so many returns. */
    private List<ODEState> closeReturns(Crossings crossings, int count) {
        double[] spreads = new double[system.names().size()];
        Arrays.setAll(spreads, j -> {
            DoubleSummaryStatistics values =
                    Arrays.stream(crossings.component(j)).summaryStatistics();
            double size = Math.max(Math.abs(values.getMax()), Math.abs(values.getMin()));
            return Math.min(system.turn(j), Math.max(values.getMax() - values.getMin(), 1e-6 * size));
        });
        return IntStream.range(0, crossings.size() - count)
                .boxed()
                .sorted(Comparator.comparingDouble(
                        i -> distance(crossings.state(i), crossings.state(i + count), spreads)))
                .limit(CLOSE_RETURNS_TRIED)
                .map(i -> new ODEState(crossings.time(i), crossings.state(i)))
                .toList();
    }

    private double distance(double[] from, double[] to, double[] spreads) {
        int onSection = section.coordinate().orElse(-1);
        return IntStream.range(0, from.length)
                .filter(j -> j != onSection && spreads[j] > 0)
                .mapToDouble(j -> Math.abs(Math.IEEEremainder(to[j] - from[j], system.turn(j))) / spreads[j])
                .sum();
    }
}
