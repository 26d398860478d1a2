package io.github.eesrk.cli.compare;

import io.github.eesrk.cli.system.Stepping;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.util.MathArrays;

/**
 * The true orbit, as far as it can be known: two unrelated methods at the limit of doubles, followed while they agree.
 *
 * @param states those on which they agree, in order
 * @param uncertainty the distance between their positions at the last
 */
record ReferenceOrbit(List<ODEState> states, double uncertainty) {

    static final double AGREEMENT = 1e-8;

    static final double TOLERANCE = 1e-15;
    private static final double LEAST_STEP = 1e-12;
    private static final int SHORTEST_DECADE = -3;

    /** Empty if the two do not agree even at the first check. */
    static Optional<ReferenceOrbit> follow(ComparedOrbit orbit, Stepping own, int[] positions) {
        List<ODEState> states = new ArrayList<>();
        double latestGap = 0;
        ODEState first = orbit.start();
        ODEState second = orbit.start();
        for (double elapsed : checks(orbit.span())) {
            try {
                ODEIntegrator theirs = orbit.dop853(LEAST_STEP, TOLERANCE);
                first = orbit.run(own.integrator(), first, orbit.timeAfter(elapsed));
                second = orbit.run(theirs, second, orbit.timeAfter(elapsed));
            } catch (MathRuntimeException escaped) {
                break;
            }
            double uncertainty = distance(first, second, positions);
            if (!(uncertainty <= AGREEMENT * scale(orbit.start(), positions))) {
                break;
            }
            states.add(first);
            latestGap = uncertainty;
        }
        return states.isEmpty() ? Optional.empty() : Optional.of(new ReferenceOrbit(states, latestGap));
    }

    /** The latest state that is known. */
    ODEState state() {
        return states.get(states.size() - 1);
    }

    /** Positions in large units, such as metres, are known only in proportion. */
    private static double scale(ODEState start, int[] positions) {
        ODEState origin = new ODEState(0, new double[start.getPrimaryStateDimension()]);
        return Math.max(1, distance(start, origin, positions) / 10);
    }

    /** The Euclidean distance over some components. */
    static double distance(ODEState first, ODEState second, int[] components) {
        double[] difference = MathArrays.ebeSubtract(first.getPrimaryState(), second.getPrimaryState());
        double sum = 0;
        for (int component : components) {
            sum += difference[component] * difference[component];
        }
        return Math.sqrt(sum);
    }

    /** Round times that grow geometrically, and then the whole span. */
    private static List<Double> checks(double span) {
        List<Double> times = new ArrayList<>();
        for (int decade = SHORTEST_DECADE; Math.pow(10, decade) < span; decade++) {
            for (int digit : new int[] {1, 2, 5}) {
                double time = digit * Math.pow(10, decade);
                if (time < 0.9 * span) {
                    times.add(time);
                }
            }
        }
        times.add(span);
        return times;
    }
}
