package io.github.eesrk.orekit;

import io.github.eesrk.integrator.EesFieldIntegrator;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.scheme.EesScheme;
import java.util.Objects;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.Field;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.conversion.AbstractFixedStepFieldIntegratorBuilder;
import org.orekit.propagation.conversion.FieldExplicitRungeKuttaIntegratorBuilder;

/**
 * Builds a new {@link EesFieldIntegrator} on each call. Immutable.
 *
 * @param <T> the type of the field elements
 */
public final class EesFieldIntegratorBuilder<T extends CalculusFieldElement<T>>
        extends AbstractFixedStepFieldIntegratorBuilder<T, EesFieldIntegrator<T>>
        implements FieldExplicitRungeKuttaIntegratorBuilder<T> {

    private final EesScheme scheme;

    /**
     * Creates a builder for any field of its type.
     *
     * @param scheme the scheme
     * @param step the step size in seconds; its sign is ignored
     * @throws org.hipparchus.exception.MathIllegalArgumentException if the step is zero or not finite
     */
    public EesFieldIntegratorBuilder(EesScheme scheme, double step) {
        super(Checks.stepSize(step));
        this.scheme = Objects.requireNonNull(scheme, "scheme");
    }

    /**
     * Creates a builder for the field of the step, which keeps its derivatives or extra digits.
     *
     * @param scheme the scheme
     * @param step the step size in seconds; its sign is ignored
     * @throws org.hipparchus.exception.MathIllegalArgumentException if the step is zero or not finite
     */
    public EesFieldIntegratorBuilder(EesScheme scheme, T step) {
        super(checked(step));
        this.scheme = Objects.requireNonNull(scheme, "scheme");
    }

    @Override
    public EesFieldIntegrator<T> buildIntegrator(
            Field<T> field, Orbit orbit, OrbitType orbitType, PositionAngleType angleType) {
        return new EesFieldIntegrator<>(field, scheme, getFieldStep(field));
    }

    @Override
    public EesIntegratorBuilder toODEIntegratorBuilder() {
        return new EesIntegratorBuilder(scheme, getStep());
    }

    private static <T extends CalculusFieldElement<T>> T checked(T step) {
        Checks.stepSize(step.getReal());
        return step;
    }
}
