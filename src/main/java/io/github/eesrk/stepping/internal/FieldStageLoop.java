package io.github.eesrk.stepping.internal;

import org.hipparchus.CalculusFieldElement;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.ode.FieldOrdinaryDifferentialEquation;
import org.jspecify.annotations.Nullable;

/**
 * The one stage loop on field elements, with the arithmetic of {@link StageLoop}. Not thread-safe.
 *
 * @param <T> the type of the field elements
 */
public final class FieldStageLoop<T extends CalculusFieldElement<T>> {

    private final FieldCoefficients<T> coefficients;
    private final FieldOrdinaryDifferentialEquation<T> equations;
    private final FieldTimeGrid<T> span;
    private final EvaluationCounter counter;
    private @Nullable GradientRegister gradients;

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
    public T[] derivativeAt(T t, T[] y) {
        counter.increment();
        T[] derivative = equations.computeDerivatives(t, y.clone());
        StateChecks.dimension("derivative", derivative.length, y.length, t.getReal());
        return derivative;
    }

    /** Advances y by one step of signed size h. The register comes holding the derivative at t, and is used up. */
    public void step(T t, T h, T[] y, T[] register) {
        update(0, h, register, register, y);
        for (int i = 1; i < coefficients.real.stages(); i++) {
            update(i, h, derivativeAt(stageTime(i, t, h), y), register, y);
        }
    }

    /** As {@link #step}, with the arithmetic of {@link CompensatedLoop}. Returns the next remainder, in a new array. */
    public T[] compensatedStep(T t, T h, T[] y, T[] register, T[] remainder) {
        T[] start = y.clone();
        T[] sum = remainder.clone();
        T[] earlier = remainder.clone();
        T gain = h;
        for (int i = 0; i < coefficients.real.stages(); i++) {
            T[] derivative = i == 0 ? register : derivativeAt(stageTime(i, t, h), y);
            gain = coefficients.timesGain(i, h);
            for (int j = 0; j < y.length; j++) {
                T base = i == 0 ? earlier[j] : earlier[j].add(coefficients.timesBlend(i, sum[j].subtract(earlier[j])));
                earlier[j] = sum[j];
                sum[j] = base.add(derivative[j].multiply(gain));
                y[j] = start[j].add(sum[j]);
            }
        }
        for (int j = 0; j < y.length; j++) {
            register[j] = sum[j].subtract(earlier[j]).divide(gain);
            sum[j] = sum[j].subtract(y[j].subtract(start[j]));
        }
        return sum;
    }

    /** The real parts of the register as the last stage of {@link #step} left it. */
    public double[] realRegister(T[] register) {
        return gradients == null ? FieldNumbers.realParts(register) : gradients.values();
    }

    /** The whole of the same register. */
    public T[] fieldRegister(T[] register) {
        if (gradients != null && register instanceof Gradient[] numbers) {
            gradients.copyTo(numbers);
        }
        return register;
    }

    private T stageTime(int i, T t, T h) {
        return span.stageTime(t.add(coefficients.timesNode(i, h)), h.getReal(), coefficients.real.node(i));
    }

    private void update(int stage, T h, T[] derivative, T[] register, T[] y) {
        T gain = coefficients.timesGain(stage, h);
        if (gain instanceof Gradient factor && y instanceof Gradient[] state) {
            if (gradients == null) {
                gradients = new GradientRegister(y.length, factor.getFreeParameters());
            }
            gradients.update(stage == 0, coefficients.real.carry(stage), factor, derivative, state);
            return;
        }
        for (int j = 0; j < y.length; j++) {
            register[j] = stage == 0
                    ? derivative[j]
                    : coefficients.timesCarry(stage, register[j]).add(derivative[j]);
            y[j] = y[j].add(register[j].multiply(gain));
        }
    }
}
