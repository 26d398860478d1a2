package org.hipparchus.ode.nonstiff;

import io.github.eesrk.integrator.EesAdaptiveFieldIntegrator;
import io.github.eesrk.integrator.EesFieldIntegrator;
import io.github.eesrk.scheme.EesScheme;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.Field;
import org.hipparchus.ode.FieldODEIntegrator;

/** The adaptive integrator under the name that Hipparchus's tests use, or the fixed-step one where they fix the step. */
public class DormandPrince853FieldIntegrator<T extends CalculusFieldElement<T>> extends FieldStandIn<T> {

    private final EesAdaptiveFieldIntegrator<T> adaptive;

    public DormandPrince853FieldIntegrator(
            Field<T> field, double minStep, double maxStep, double absolute, double relative) {
        super(field);
        adaptive = new EesAdaptiveFieldIntegrator<>(field, EesScheme.EES_8_17, minStep, maxStep, absolute, relative);
    }

    public void setInitialStepSize(double step) {
        adaptive.setInitialStepSize(step);
    }

    @Override
    FieldODEIntegrator<T> create() {
        double maxStep = adaptive.getMaxStep();
        return adaptive.getMinStep() == maxStep
                ? new EesFieldIntegrator<>(
                        getField(), EesScheme.EES_8_17, getField().getOne().multiply(maxStep))
                : adaptive;
    }
}
