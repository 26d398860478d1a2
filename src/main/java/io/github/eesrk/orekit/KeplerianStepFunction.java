package io.github.eesrk.orekit;

import io.github.eesrk.integrator.StepFunction;
import io.github.eesrk.internal.Checks;
import java.util.Objects;
import org.orekit.frames.Frame;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.time.AbsoluteDate;

/**
 * Steps for an eccentric or hyperbolic orbit, for {@link io.github.eesrk.integrator.EesAdaptiveIntegrator#following}
 * and its field twin. Each is a fixed fraction of 2π √(r³/μ), the period of a circular orbit at the satellite's distance.
 * On a hyperbola it is shortened in keeping with the excess speed. Immutable.
 */
public final class KeplerianStepFunction implements StepFunction {

    private final OrbitType orbitType;
    private final PositionAngleType angleType;
    private final double mu;
    private final double angle;

    /**
     * Creates the function. The two types must be the propagator's, since they say what its state vector means.
     *
     * @param orbitType the propagator's orbit type, or {@code CARTESIAN} if it has none
     * @param angleType the propagator's position angle type
     * @param mu the central body's gravitational parameter, in m³/s²
     * @param stepsPerRevolution the steps that a circular orbit takes; one with e = 0.74 takes about a sixth more
     * @throws org.hipparchus.exception.MathIllegalArgumentException if a number is not positive and finite
     */
    public KeplerianStepFunction(
            OrbitType orbitType, PositionAngleType angleType, double mu, double stepsPerRevolution) {
        this.orbitType = Objects.requireNonNull(orbitType, "orbitType");
        this.angleType = Objects.requireNonNull(angleType, "angleType");
        this.mu = Checks.positive("gravitational parameter", mu);
        this.angle = 2 * Math.PI / Checks.positive("number of steps in a revolution", stepsPerRevolution);
    }

    @Override
    public double stepAt(double t, double[] y) {
        // The distance depends on neither the date nor the frame.
        Orbit orbit = orbitType.mapArrayToOrbit(y, null, angleType, AbsoluteDate.ARBITRARY_EPOCH, mu, Frame.getRoot());
        double distance = orbit.getPosition().getNorm();
        double excessEnergy = Math.max(0, -mu / (2 * orbit.getA()));
        return angle * distance / Math.sqrt(mu / distance + excessEnergy);
    }
}
