package io.github.eesrk.integrator.internal.field;

import org.hipparchus.CalculusFieldElement;
import org.hipparchus.ode.FieldExpandableODE;
import org.hipparchus.ode.FieldOrdinaryDifferentialEquation;

/**
 * Primary and secondary equations over a field, as one system on the complete state.
 *
 * @param <T> the type of the field elements
 */
record FieldCompleteEquations<T extends CalculusFieldElement<T>>(FieldExpandableODE<T> equations)
        implements FieldOrdinaryDifferentialEquation<T> {

    static <T extends CalculusFieldElement<T>> FieldOrdinaryDifferentialEquation<T> of(
            FieldExpandableODE<T> equations) {
        boolean alone = equations.getClass() == FieldExpandableODE.class
                && equations.getMapper().getNumberOfEquations() == 1;
        return alone ? equations.getPrimary() : new FieldCompleteEquations<>(equations);
    }

    @Override
    public int getDimension() {
        return equations.getMapper().getTotalDimension();
    }

    @Override
    public T[] computeDerivatives(T t, T[] y) {
        return equations.computeDerivatives(t, y);
    }
}
