package io.github.eesrk.stepping.internal;

import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.jspecify.annotations.Nullable;

/**
 * The stages of {@link StageLoop} added to an {@link Increment}, so that a step rounds the state once. With the register
 * eliminated, the sum after stage i is
 *
 * <pre>
 *   S_i = S_(i-2) + K_i (S_(i-1) - S_(i-2)) + h B_i f(t + c_i h, y + S_(i-1))
 * </pre>
 *
 * where K_i is {@link Coefficients#blend}. A scheme of high order then advances its two copies in turn. That is faster
 * than the two-register form, and rounded weights stay a palindrome, where rounded carries make the energy drift.
 */
final class CompensatedLoop implements Step {

    private final Coefficients coefficients;
    private final StageLoop plain;
    private final @Nullable WholeStep whole;
    private final TimeGrid span;
    private final EvaluationCounter counter;
    private final Increment increment;
    private double size = Double.NaN;

    CompensatedLoop(
            Coefficients coefficients,
            OrdinaryDifferentialEquation equations,
            TimeGrid span,
            EvaluationCounter counter) {
        this.coefficients = coefficients;
        this.plain = new StageLoop(coefficients, equations, span, counter);
        this.whole = equations instanceof WholeStep.Source source ? source.compensatedStep() : null;
        this.span = span;
        this.counter = counter;
        this.increment = new Increment(equations.getDimension());
    }

    @Override
    public void take(double t, double h, double[] from, double[] to, double[] remainder) {
        size = h;
        if (whole != null && counter.tryAdd(coefficients.stages())) {
            whole.take(coefficients, span, t, h, from, to, increment.open(remainder), false, plain.register());
        } else {
            stages(t, h, from, derivativeAt(plain.stageTime(0, t, h), from), to, increment.open(remainder));
        }
    }

    @Override
    public void takeOnDerivative(
            double t, double h, double[] from, double[] derivative, double[] to, double[] remainder) {
        size = h;
        if (whole != null && counter.tryAdd(coefficients.stages() - 1)) {
            StageLoop.copy(derivative, plain.register());
            whole.take(coefficients, span, t, h, from, to, increment.open(remainder), true, plain.register());
        } else {
            stages(t, h, from, derivative, to, increment.open(remainder));
        }
    }

    @Override
    public double[] derivativeAt(double t, double[] y) {
        return plain.derivativeAt(t, y);
    }

    @Override
    public double[] derivativeAtResult(double t, double[] y) {
        return plain.derivativeAt(t, y);
    }

    /** A step leaves what its last stage added, which is h B_s d. */
    @Override
    public double[] register() {
        double[] d = increment.state;
        double gain = size * coefficients.gain(coefficients.stages() - 1);
        for (int j = 0; j < d.length; j++) {
            d[j] = plain.register()[j] / gain;
        }
        return d;
    }

    /** Compensation changes only the rounding, so the derivative is that of the plain step. */
    @Override
    public Adjoint adjoint(VectorJacobianProduct product) {
        return plain.adjoint(product);
    }

    private void stages(double t, double h, double[] from, double[] firstDerivative, double[] to, double[] sum) {
        double[] earlier = plain.register();
        double[] state = increment.state;
        StageLoop.copy(sum, earlier);
        for (int i = 0; i < coefficients.stages(); i++) {
            double[] derivative = i == 0 ? firstDerivative : derivativeAt(plain.stageTime(i, t, h), state);
            double blend = coefficients.blend(i);
            double gain = h * coefficients.gain(i);
            for (int j = 0; j < sum.length; j++) {
                double base = blend == 0 ? earlier[j] : earlier[j] + blend * (sum[j] - earlier[j]);
                earlier[j] = sum[j];
                sum[j] = base + gain * derivative[j];
                state[j] = from[j] + sum[j];
            }
        }
        for (int j = 0; j < sum.length; j++) {
            earlier[j] = sum[j] - earlier[j];
        }
        increment.close(from, sum, to);
    }
}
