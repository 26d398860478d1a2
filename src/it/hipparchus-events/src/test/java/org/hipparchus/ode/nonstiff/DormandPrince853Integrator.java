package org.hipparchus.ode.nonstiff;

import io.github.eesrk.integrator.EesAdaptiveIntegrator;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.scheme.EesScheme;
import org.hipparchus.ode.ODEIntegrator;

/** The adaptive integrator under the name that Hipparchus's tests use, or the fixed-step one where they fix the step. */
public class DormandPrince853Integrator extends StandIn {

    private final EesAdaptiveIntegrator adaptive;

    public DormandPrince853Integrator(double minStep, double maxStep, double absolute, double relative) {
        adaptive = new EesAdaptiveIntegrator(EesScheme.EES_8_17, minStep, maxStep, absolute, relative);
    }

    public void setInitialStepSize(double step) {
        adaptive.setInitialStepSize(step);
    }

    @Override
    ODEIntegrator create() {
        double maxStep = adaptive.getMaxStep();
        return adaptive.getMinStep() == maxStep ? new EesIntegrator(EesScheme.EES_8_17, maxStep) : adaptive;
    }
}
