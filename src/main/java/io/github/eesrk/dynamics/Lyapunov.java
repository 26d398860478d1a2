package io.github.eesrk.dynamics;

import io.github.eesrk.adjoint.DifferentiableODE;
import io.github.eesrk.dynamics.internal.exponents.ExponentAverages;
import io.github.eesrk.dynamics.internal.exponents.FollowedRun;
import io.github.eesrk.dynamics.internal.exponents.GridRun;
import io.github.eesrk.dynamics.internal.tangent.Vectors;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.stepping.internal.StateChecks;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.util.MathUtils;

/**
 * The Lyapunov exponents of an orbit: the mean rates, in natural logarithms for each unit of time, at which nearby
 * orbits part from it. Immutable.
 *
 * <p>Tangent vectors follow the orbit, and are made orthonormal again as often as their growth requires. The orbit is
 * the one that the integrator would compute alone, bit for bit, and the integrator's handlers and detectors see only
 * that. Memory does not grow with the run. It is fastest for a {@code Model} on an {@link EesIntegrator} with nothing
 * attached but listeners of step ends.
 *
 * <p>The vectors cross the events of a {@code Model}, on any integrator. An event that resets different states to the
 * same gives an exponent of -∞. Elsewhere the equations must be continuous in the state. A reset by one of the
 * integrator's own handlers has no known derivative, and gets an {@link UnsupportedOperationException}.
 */
public final class Lyapunov {

    private final ExponentAverages averages;
    private final int[] ranking;
    private final ODEState finalState;

    private Lyapunov(ExponentAverages averages, ODEState finalState) {
        this.averages = averages;
        this.ranking = averages.ranking();
        this.finalState = finalState;
    }

    /**
     * {@return all the exponents, averaged from the start} It fails as {@link #largest} does.
     *
     * @param integrator any integrator
     * @param ode the equations
     * @param initialState the start
     * @param duration how long to average
     */
    public static Lyapunov spectrum(
            ODEIntegrator integrator, DifferentiableODE ode, ODEState initialState, double duration) {
        return spectrum(integrator, ode, initialState, 0, duration);
    }

    /**
     * {@return all the exponents, averaged after a transient} It fails as {@link #largest} does.
     *
     * @param integrator any integrator
     * @param ode the equations
     * @param initialState the start
     * @param transientTime how long the orbit and the vectors may settle first
     * @param duration how long to average after that
     */
    public static Lyapunov spectrum(
            ODEIntegrator integrator,
            DifferentiableODE ode,
            ODEState initialState,
            double transientTime,
            double duration) {
        return largest(ode.getDimension(), integrator, ode, initialState, transientTime, duration);
    }

    /**
     * {@return the largest few exponents, averaged after a transient}
     *
     * @param count how many, from 1 to the dimension
     * @param integrator any integrator
     * @param ode the equations
     * @param initialState the start, with no secondary states
     * @param transientTime how long the orbit and the vectors may settle first; fixed steps round it up to a step's end
     * @param duration how long to average after that
     * @throws MathIllegalArgumentException if the count, a dimension or a time is out of range
     * @throws MathIllegalStateException if the orbit or the Jacobian stops being finite, an event grazes, events pile up, or
     *     the thread is interrupted
     */
    public static Lyapunov largest(
            int count,
            ODEIntegrator integrator,
            DifferentiableODE ode,
            ODEState initialState,
            double transientTime,
            double duration) {
        Objects.requireNonNull(integrator, "integrator");
        double[] y = StateChecks.components("initial state", initialState, ode);
        if (count < 1 || count > y.length) {
            throw Checks.badArgument(
                    "the number of exponents must lie between 1 and the dimension " + y.length + ", but is " + count);
        }
        Checks.notNegative("transient", transientTime);
        Checks.positive("duration", duration);
        double t0 = initialState.getTime();
        double finalTime = t0 + transientTime + duration;
        ODEState start = new ODEState(t0, withVectors(y, count));
        ExponentAverages averages = new ExponentAverages(count, t0, transientTime, duration);
        Optional<ODEState> together = integrator instanceof EesIntegrator ours
                ? GridRun.run(ours, ode, start, finalTime, averages)
                : Optional.empty();
        ODEState end = together.orElseGet(() -> FollowedRun.run(integrator, ode, start, finalTime, averages));
        return new Lyapunov(averages, end);
    }

    /** A whole basis misses no direction, and the axes give uncoupled components their rates at once. */
    private static double[] withVectors(double[] y, int count) {
        double[] ones = new double[y.length];
        Arrays.fill(ones, 1);
        return count == y.length ? Vectors.alongAxes(y, ones) : Vectors.generic(y, count);
    }

    /** {@return the exponents, largest first} */
    public double[] exponents() {
        return Arrays.stream(ranking)
                .mapToObj(averages::history)
                .mapToDouble(history -> history[history.length - 1])
                .toArray();
    }

    /**
     * {@return an estimate of how far each exponent is from its limit} It is the standard error of the means over 16
     * consecutive parts of the run. It knows nothing of the integrator's error, nor of regions not yet visited.
     */
    public double[] uncertainties() {
        return Arrays.stream(ranking).mapToDouble(averages::uncertainty).toArray();
    }

    /** {@return the times of the {@link #history}: at most 256, spread evenly from the transient to the end} */
    public double[] historyTimes() {
        return averages.times();
    }

    /**
     * {@return what one exponent would have been, had the run ended at each of the {@link #historyTimes}}
     *
     * @param index its place among the {@link #exponents}
     * @throws MathIllegalArgumentException if there is no such exponent
     */
    public double[] history(int index) {
        MathUtils.checkRangeInclusive(index, 0, ranking.length - 1L);
        return averages.history(ranking[index]);
    }

    /** {@return where the orbit ended, which is early if one of the integrator's events stopped it} */
    public ODEState finalState() {
        return finalState;
    }

    @Override
    public String toString() {
        return "exponents " + Arrays.toString(exponents()) + " within " + Arrays.toString(uncertainties());
    }
}
