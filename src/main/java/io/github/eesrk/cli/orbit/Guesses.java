package io.github.eesrk.cli.orbit;

import io.github.eesrk.cli.system.NamedSystem;
import io.github.eesrk.cli.system.Stepping;
import io.github.eesrk.dynamics.NoOrbitException;
import io.github.eesrk.dynamics.OrbitSearch;
import io.github.eesrk.dynamics.PeriodicOrbit;
import io.github.eesrk.section.Crossings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEState;
import org.jspecify.annotations.Nullable;

/**
 * Tries guesses until one gives an orbit.
 *
 * @param returns null to try several numbers
 */
record Guesses(NamedSystem system, Stepping stepping, OrbitSearch search, double longestPeriod, @Nullable Integer returns) {

    private static final int MOST_RETURNS = 8;
    private static final int CROSSINGS_SEARCHED = 500;
    private static final int CLOSE_RETURNS_TRIED = 12;

    /** An orbit, the guess that led to it, and the number of returns that was tried. */
    record Found(PeriodicOrbit orbit, ODEState guess, int returnsTried) {}

    private record Guess(ODEState state, int returns, double distance) {}

    /** Throws the first guess's failure if all fail. */
    Found find(boolean mayLeaveTheStart) {
        List<NoOrbitException> failures = new ArrayList<>();
        return firstOrbit(counts().mapToObj(count -> new Guess(system.start(), count, 0)), failures)
                .or(() -> mayLeaveTheStart ? firstOrbit(closeReturns(), failures) : Optional.empty())
                .orElseThrow(() -> failures.get(0));
    }

    private Optional<Found> firstOrbit(Stream<Guess> guesses, List<NoOrbitException> failures) {
        for (Guess guess : guesses.toList()) {
            try {
                PeriodicOrbit orbit = search.find(
                        stepping.integrator(),
                        system.ode(),
                        system.cut().section(),
                        guess.state,
                        guess.returns,
                        longestPeriod);
                return Optional.of(new Found(orbit, guess.state, guess.returns));
            } catch (NoOrbitException failure) {
                failures.add(failure);
            }
        }
        return Optional.empty();
    }

    private IntStream counts() {
        return returns == null ? IntStream.rangeClosed(1, MOST_RETURNS) : IntStream.of(returns);
    }

    /** The crossings of the start's orbit that come back most closely, with a preference for short periods. */
    private Stream<Guess> closeReturns() {
        Crossings crossings;
        try {
            crossings = system.cut()
                    .section()
                    .stopAfter(CROSSINGS_SEARCHED)
                    .waitingAtMost(longestPeriod)
                    .collect(
                            stepping.integrator(),
                            system.ode(),
                            system.start(),
                            system.start().getTime() + CROSSINGS_SEARCHED * longestPeriod);
        } catch (MathRuntimeException escape) {
            return Stream.empty();
        }
        double[] spreads = new double[system.variables().size()];
        Arrays.setAll(spreads, j -> {
            DoubleSummaryStatistics values = Arrays.stream(crossings.component(j)).summaryStatistics();
            double size = Math.max(Math.abs(values.getMax()), Math.abs(values.getMin()));
            return Math.min(turn(j), Math.max(values.getMax() - values.getMin(), 1e-6 * size));
        });
        return counts().boxed()
                .flatMap(count -> IntStream.range(0, crossings.size() - count)
                        .mapToObj(i -> new Guess(
                                new ODEState(crossings.time(i), crossings.state(i)),
                                count,
                                count * count * distance(crossings.state(i), crossings.state(i + count), spreads))))
                .sorted(Comparator.comparingDouble(Guess::distance))
                .limit(CLOSE_RETURNS_TRIED);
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
