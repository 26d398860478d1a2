package io.github.eesrk.orekit;

import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.scheme.EesScheme;
import java.util.Objects;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.conversion.AbstractFixedSingleStepIntegratorBuilder;

/**
 * Builds a new {@link EesIntegrator} on each call, for {@code NumericalPropagatorBuilder} and whatever else takes a
 * {@code ClassicalRungeKuttaIntegratorBuilder}'s place. Immutable.
 */
public final class EesIntegratorBuilder extends AbstractFixedSingleStepIntegratorBuilder<EesIntegrator> {

    private final EesScheme scheme;

    /**
     * Creates a builder.
     *
     * @param scheme the scheme
     * @param step the step size in seconds; its sign is ignored
     * @throws org.hipparchus.exception.MathIllegalArgumentException if the step is zero or not finite
     */
    public EesIntegratorBuilder(EesScheme scheme, double step) {
        super(Checks.stepSize(step));
        this.scheme = Objects.requireNonNull(scheme, "scheme");
    }

    @Override
    public EesIntegrator buildIntegrator(Orbit orbit, OrbitType orbitType, PositionAngleType angleType) {
        return new EesIntegrator(scheme, getStep());
    }
}
