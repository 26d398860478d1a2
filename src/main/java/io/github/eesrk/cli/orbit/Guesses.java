package io.github.eesrk.cli.orbit;

import io.github.eesrk.cli.system.NamedSystem;
import io.github.eesrk.cli.system.Stepping;
import io.github.eesrk.dynamics.NoOrbitException;
import io.github.eesrk.dynamics.OrbitSearch;
import io.github.eesrk.dynamics.PeriodicOrbit;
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
import org.hipparchus.ode.ODEState;
import org.jspecify.annotations.Nullable;

/**
 * Tries guesses until one gives an orbit.
 *
 * @param returns null to try several numbers
 */
record Guesses(
        NamedSystem system,
        Stepping stepping,
        OrbitSearch search,
        double longestPeriod,
        @Nullable Integer returns) {

    private static final int MOST_RETURNS = 8;
    private static final int CROSSINGS_SEARCHED = 500;
    private static final int CLOSE_RETURNS_TRIED = 2;

    /** An orbit, the guess that led to it, and the number of returns that was tried. */
    record Found(PeriodicOrbit orbit, ODEState guess, int returnsTried) {}

    /** Goes from few returns to many, so as to find a short orbit. Throws the first guess's failure if all fail. */
    Found find(boolean mayLeaveTheStart) {
        List<NoOrbitException> failures = new ArrayList<>();
        Optional<Crossings> crossings = Optional.empty();
        int fewest = returns == null ? 1 : returns;
        for (int count : IntStream.rangeClosed(fewest, returns == null ? MOST_RETURNS : returns)
                .toArray()) {
            Optional<Found> found = firstOrbit(List.of(system.start()), count, failures);
            if (found.isEmpty() && mayLeaveTheStart) {
                crossings = count == fewest ? follow() : crossings;
                found = crossings.flatMap(all -> firstOrbit(closeReturns(all, count), count, failures));
            }
            if (found.isPresent()) {
                return found.get();
            }
        }
        throw failures.get(0);
    }

    private Optional<Found> firstOrbit(List<ODEState> guesses, int count, List<NoOrbitException> failures) {
        for (ODEState guess : guesses) {
            try {
                PeriodicOrbit orbit = search.find(
                        stepping.integrator(), system.ode(), system.cut().section(), guess, count, longestPeriod);
                return Optional.of(new Found(orbit, guess, count));
            } catch (NoOrbitException failure) {
                failures.add(failure);
            }
        }
        return Optional.empty();
    }

    private Optional<Crossings> follow() {
        Section section = system.cut().section().stopAfter(CROSSINGS_SEARCHED).waitingAtMost(longestPeriod);
        double end = system.start().getTime() + CROSSINGS_SEARCHED * longestPeriod;
        try {
            return Optional.of(section.collect(stepping.integrator(), system.ode(), system.start(), end));
        } catch (MathRuntimeException escape) {
            return Optional.empty();
        }
    }

    /** The crossings that come back most closely after so many returns. */
    private List<ODEState> closeReturns(Crossings crossings, int count) {
        double[] spreads = new double[system.variables().size()];
        Arrays.setAll(spreads, j -> {
            DoubleSummaryStatistics values =
                    Arrays.stream(crossings.component(j)).summaryStatistics();
            double size = Math.max(Math.abs(values.getMax()), Math.abs(values.getMin()));
            return Math.min(turn(j), Math.max(values.getMax() - values.getMin(), 1e-6 * size));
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
        int onSection = system.cut().surface().variable();
        return IntStream.range(0, from.length)
                .filter(j -> j != onSection && spreads[j] > 0)
                .mapToDouble(j -> Math.abs(Math.IEEEremainder(to[j] - from[j], turn(j))) / spreads[j])
                .sum();
    }

    private double turn(int variable) {
        return system.defaults().turns().getOrDefault(system.variables().get(variable), Double.POSITIVE_INFINITY);
    }
}
