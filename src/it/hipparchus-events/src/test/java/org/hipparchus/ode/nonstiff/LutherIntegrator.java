package org.hipparchus.ode.nonstiff;

import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.scheme.EesScheme;
import org.hipparchus.ode.ODEIntegrator;

/** The fixed-step integrator, under the name that Hipparchus's tests use. */
public class LutherIntegrator extends StandIn {

    private final double step;

    public LutherIntegrator(double step) {
        this.step = step;
    }

    @Override
    ODEIntegrator create() {
        return new EesIntegrator(EesScheme.EES_6_11, step);
    }
}
