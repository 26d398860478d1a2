package io.github.eesrk.orekit;

import io.github.eesrk.integrator.EesAdaptiveFieldIntegrator;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.stepping.internal.control.StepControl;
import java.util.Objects;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.Field;
import org.orekit.propagation.ToleranceProvider;
import org.orekit.propagation.conversion.AbstractVariableStepFieldIntegratorBuilder;

/**
 * Builds a new {@link EesAdaptiveFieldIntegrator} on each call, in place of a {@code
 * DormandPrince853FieldIntegratorBuilder}. Immutable.
 *
 * @param <T> the type of the field elements
 */
public final class EesAdaptiveFieldIntegratorBuilder<T extends CalculusFieldElement<T>>
        extends AbstractVariableStepFieldIntegratorBuilder<T, EesAdaptiveFieldIntegrator<T>> {

    private final EesScheme scheme;

    /**
     * Creates a builder with Orekit's default tolerances.
     *
     * @param scheme the scheme
     * @param minStep the least step in seconds
     * @param maxStep the greatest step in seconds
     * @param dP the position error allowed in a step, in metres
     * @throws org.hipparchus.exception.MathIllegalArgumentException if no step lies between the bounds, or if dP is
     *     not positive and finite
     */
    public EesAdaptiveFieldIntegratorBuilder(EesScheme scheme, double minStep, double maxStep, double dP) {
        this(scheme, minStep, maxStep, EesAdaptiveIntegratorBuilder.defaultTolerances(dP));
    }

    /**
     * Creates a builder.
     *
     * @param scheme the scheme
     * @param minStep the least step in seconds
     * @param maxStep the greatest step in seconds
     * @param tolerances gives the tolerances for an orbit
     * @throws org.hipparchus.exception.MathIllegalArgumentException if no step lies between the bounds
     */
    public EesAdaptiveFieldIntegratorBuilder(
            EesScheme scheme, double minStep, double maxStep, ToleranceProvider tolerances) {
        super(minStep, maxStep, Objects.requireNonNull(tolerances, "tolerances"));
        StepControl.checkBounds(minStep, maxStep);
        this.scheme = Objects.requireNonNull(scheme, "scheme");
    }

    @Override
    protected EesAdaptiveFieldIntegrator<T> buildIntegrator(Field<T> field, double[][] tolerances) {
        EesAdaptiveFieldIntegrator<T> integrator = new EesAdaptiveFieldIntegrator<>(
                field, scheme, getMinStep(), getMaxStep(), tolerances[0], tolerances[1]);
        integrator.setCompensatedSummation(true);
        return integrator;
    }

    @Override
    public EesAdaptiveIntegratorBuilder toODEIntegratorBuilder() {
        return new EesAdaptiveIntegratorBuilder(scheme, getMinStep(), getMaxStep(), getToleranceProvider());
    }
}
