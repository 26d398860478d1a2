package org.hipparchus.ode.nonstiff;

import io.github.eesrk.integrator.EesFieldIntegrator;
import io.github.eesrk.scheme.EesScheme;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.Field;
import org.hipparchus.ode.FieldODEIntegrator;

/** The fixed-step integrator, under the name that Hipparchus's tests use. */
public class LutherFieldIntegrator<T extends CalculusFieldElement<T>> extends FieldStandIn<T> {

    private final T step;

    public LutherFieldIntegrator(Field<T> field, T step) {
        super(field);
        this.step = step;
    }

    @Override
    FieldODEIntegrator<T> create() {
        return new EesFieldIntegrator<>(getField(), EesScheme.EES_6_11, step);
    }
}
