package io.github.eesrk.model;

import java.util.function.Function;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.ode.FieldOrdinaryDifferentialEquation;

/** A model over a Field. Its parameters are a function of the time, from which they may take their Field. */
record FieldEquations<T extends CalculusFieldElement<T>>(Model model, Function<T, T[]> parameters)
        implements FieldOrdinaryDifferentialEquation<T> {

    @Override
    public int getDimension() {
        return model.getDimension();
    }

    @Override
    public T[] computeDerivatives(T t, T[] y) {
        return model.evaluate(t, y, parameters.apply(t));
    }
}
