package io.github.eesrk.orekit;

import io.github.eesrk.integrator.EesAdaptiveIntegrator;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.stepping.internal.control.StepControl;
import java.util.Objects;
import org.orekit.propagation.ToleranceProvider;
import org.orekit.propagation.conversion.AbstractVariableStepIntegratorBuilder;

/**
 * Builds a new {@link EesAdaptiveIntegrator} on each call, in place of a {@code DormandPrince853IntegratorBuilder}.
 * It sums with compensation, because round-off makes the cost of an orbit fit noisy. Immutable.
 */
public final class EesAdaptiveIntegratorBuilder extends AbstractVariableStepIntegratorBuilder<EesAdaptiveIntegrator> {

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
    public EesAdaptiveIntegratorBuilder(EesScheme scheme, double minStep, double maxStep, double dP) {
        this(scheme, minStep, maxStep, defaultTolerances(dP));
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
    public EesAdaptiveIntegratorBuilder(
            EesScheme scheme, double minStep, double maxStep, ToleranceProvider tolerances) {
        super(minStep, maxStep, Objects.requireNonNull(tolerances, "tolerances"));
        StepControl.checkBounds(minStep, maxStep);
        this.scheme = Objects.requireNonNull(scheme, "scheme");
    }

    static ToleranceProvider defaultTolerances(double dP) {
        return getDefaultToleranceProvider(Checks.positive("position error", dP));
    }

    @Override
    protected EesAdaptiveIntegrator buildIntegrator(double[][] tolerances) {
        EesAdaptiveIntegrator integrator =
                new EesAdaptiveIntegrator(scheme, getMinStep(), getMaxStep(), tolerances[0], tolerances[1]);
        integrator.setCompensatedSummation(true);
        return integrator;
    }
}
