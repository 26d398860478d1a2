package io.github.eesrk.dynamics;

import io.github.eesrk.adjoint.DifferentiableODE;
import io.github.eesrk.dynamics.internal.orbits.ClosedOrbit;
import io.github.eesrk.section.Section;
import org.hipparchus.complex.Complex;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;

/** A periodic orbit and its stability, as accurate as the integrator that found it. Immutable. */
public final class PeriodicOrbit {

    private final ClosedOrbit orbit;
    private final int returnsAsked;

    PeriodicOrbit(ClosedOrbit orbit, int returnsAsked) {
        this.orbit = orbit;
        this.returnsAsked = returnsAsked;
    }

    /**
     * Finds a periodic orbit, stable or not, by a damped Newton iteration on the section's return map.
     *
     * <p>The orbit may cross the events of a {@code Model}, on any integrator. If the section lies on one, the orbit's
     * point is a billionth of its extent off the section, on the side of the jump where the crossing counts. Elsewhere
     * the equations must be continuous in the state.
     *
     * <p>The integrator's own handlers and detectors take part in every
     * run, and one that resets the state gets an {@link UnsupportedOperationException}.
     *
     * @param integrator any integrator
     * @param ode the equations
     * @param section any section, but a stroboscopic one if the equations depend on time; its transient and its rules
     *     for stopping do not apply
     * @param guess a state near the orbit; if it is not on the section, it is moved there along its own orbit
     * @param returns how many crossings make up a period; a simple loop has two if both directions count
     * @param longestPeriod how long to wait for them all
     * @return the orbit
     * @throws NoOrbitException if none is found
     * @throws MathIllegalArgumentException if an argument is out of range, or the section does not suit the forcing
     */
    public static PeriodicOrbit find(
            ODEIntegrator integrator,
            DifferentiableODE ode,
            Section section,
            ODEState guess,
            int returns,
            double longestPeriod) {
        return search().find(integrator, ode, section, guess, returns, longestPeriod);
    }

    /** {@return the search that {@link #find} makes, to which an energy, a coordinate or angles can be added} */
    public static OrbitSearch search() {
        return OrbitSearch.DEFAULT;
    }

    /** {@return the orbit's point on the section, from which an integrator retraces it} */
    public ODEState state() {
        return orbit.state();
    }

    /** {@return the time that its {@link #returns} take} */
    public double period() {
        return orbit.period();
    }

    /** {@return the fewest returns to the section that close it} */
    public int returns() {
        return orbit.returns();
    }

    /** {@return whether it closes in fewer returns than were asked for; all else describes that shorter period} */
    public boolean closesEarly() {
        return returns() < returnsAsked;
    }

    /** {@return the derivative of the state after one period by the {@link #state}, in a new matrix} */
    public RealMatrix monodromy() {
        return orbit.monodromy().copy();
    }

    /**
     * {@return the Floquet multipliers, which are the monodromy matrix's eigenvalues, by falling modulus} Unless the
     * section is stroboscopic, one of them belongs to the direction of the flow and is exactly 1.
     */
    public Complex[] multipliers() {
        return orbit.multipliers().toArray(Complex[]::new);
    }

    /** {@return the Euclidean distance from the state to where it returns, whole turns of angles aside} */
    public double residual() {
        return orbit.residual();
    }

    @Override
    public String toString() {
        return "period " + period() + " in " + returns() + (closesEarly() ? " of " + returnsAsked : "")
                + " returns, residual " + residual() + ", multipliers " + orbit.multipliers();
    }
}
