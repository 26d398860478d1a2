package io.github.eesrk.cli.compare;

import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.scheme.EesScheme;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.util.MathArrays;

/**
 * The true orbit, as far as it can be known: two unrelated methods at the limit of doubles, followed while they agree.
 *
 * @param state the latest state on which they agree
 * @param doubt the distance between their positions there
 */
record ReferenceOrbit(ODEState state, double doubt) {

    static final double AGREEMENT = 1e-8;

    private static final double TOLERANCE = 1e-15;
    private static final double LEAST_STEP = 1e-12;
    private static final int SHORTEST_DECADE = -3;

    /** Empty if the two do not agree even at the first check. */
    static Optional<ReferenceOrbit> follow(
            OrdinaryDifferentialEquation ode, ODEState start, double until, double step, int[] positions) {
        ODEIntegrator fixed = new EesIntegrator(EesScheme.EES_8_17, step);
        ODEIntegrator adaptive = new DormandPrince853Integrator(LEAST_STEP, Double.MAX_VALUE, TOLERANCE, TOLERANCE);
        Optional<ReferenceOrbit> latest = Optional.empty();
        ODEState first = start;
        ODEState second = start;
        for (double time : checks(Math.abs(until))) {
            try {
                first = fixed.integrate(ode, first, Math.copySign(time, until));
                second = adaptive.integrate(ode, second, Math.copySign(time, until));
            } catch (MathRuntimeException escaped) {
                break;
            }
            double doubt = distance(first, second, positions);
            if (!(doubt <= AGREEMENT)) {
                break;
            }
            latest = Optional.of(new ReferenceOrbit(first, doubt));
        }
        return latest;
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
