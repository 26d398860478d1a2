package io.github.eesrk.stepping.internal;

import org.hipparchus.CalculusFieldElement;
import org.hipparchus.ode.FieldOrdinaryDifferentialEquation;

/**
 * The one stage loop on field elements, with the arithmetic of {@link StageLoop}. It keeps nothing between steps.
 *
 * @param <T> the type of the field elements
 */
public final class FieldStageLoop<T extends CalculusFieldElement<T>> {

    private final FieldCoefficients<T> coefficients;
    private final FieldOrdinaryDifferentialEquation<T> equations;
    private final FieldTimeGrid<T> span;
    private final EvaluationCounter counter;

    /** The grid only bounds the times at which the equations are called; steps need not lie on it. */
    public FieldStageLoop(
            FieldCoefficients<T> coefficients,
            FieldOrdinaryDifferentialEquation<T> equations,
            FieldTimeGrid<T> span,
            EvaluationCounter counter) {
        this.coefficients = coefficients;
        this.equations = equations;
        this.span = span;
        this.counter = counter;
    }

    /** Evaluates the equations on a private copy of the state. The array may be theirs: only read it, and soon. */
    public T[] slopeAt(T t, T[] y) {
        counter.increment();
        T[] slope = equations.computeDerivatives(t, y.clone());
        Checks.dimension("derivative", slope.length, y.length, t.getReal());
        return slope;
    }

    /** Advances y by one step of signed size h. The register comes holding the derivative at t, and is used up. */
    public void step(T t, T h, T[] y, T[] register) {
        T gain = coefficients.timesGain(0, h);
        for (int j = 0; j < y.length; j++) {
            y[j] = y[j].add(register[j].multiply(gain));
        }
        for (int i = 1; i < coefficients.stages(); i++) {
            T[] slope = slopeAt(span.confine(t.add(coefficients.timesNode(i, h))), y);
            gain = coefficients.timesGain(i, h);
            for (int j = 0; j < y.length; j++) {
                T d = coefficients.timesCarry(i, register[j]).add(slope[j]);
                register[j] = d;
                y[j] = y[j].add(d.multiply(gain));
            }
        }
    }
}
