package io.github.eesrk.model;

import org.hipparchus.CalculusFieldElement;
import org.hipparchus.ode.FieldOrdinaryDifferentialEquation;

/** A model's equations over a Field, at given parameters. */
@SuppressWarnings("ArrayRecordComponent") // Nothing changes the array.
record FieldEquations<T extends CalculusFieldElement<T>>(Quantities equations, T[] parameters)
        implements FieldOrdinaryDifferentialEquation<T> {

    @Override
    public int getDimension() {
        return equations.dimension;
    }

    @Override
    public T[] computeDerivatives(T t, T[] y) {
        return equations.evaluate(t, y, parameters);
    }
}
