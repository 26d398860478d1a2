package io.github.eesrk.stepping.internal;

import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.jspecify.annotations.Nullable;

/** The stages of {@link StageLoop} added to an {@link Increment}, so that a step rounds the state once. */
final class CompensatedLoop implements Step {

    private final Coefficients coefficients;
    private final StageLoop plain;
    private final @Nullable WholeStep whole;
    private final TimeGrid span;
    private final EvaluationCounter counter;
    private final Increment increment;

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
        if (whole != null && counter.tryAdd(coefficients.stages())) {
            whole.take(coefficients, span, t, h, from, to, increment.open(remainder), false, register());
        } else {
            stages(t, h, from, slopeAt(plain.stageTime(0, t, h), from), to, increment.open(remainder));
        }
    }

    @Override
    public void takeOnSlope(double t, double h, double[] from, double[] slope, double[] to, double[] remainder) {
        if (whole != null && counter.tryAdd(coefficients.stages() - 1)) {
            StageLoop.copy(slope, register());
            whole.take(coefficients, span, t, h, from, to, increment.open(remainder), true, register());
        } else {
            stages(t, h, from, slope, to, increment.open(remainder));
        }
    }

    @Override
    public double[] slopeAt(double t, double[] y) {
        return plain.slopeAt(t, y);
    }

    @Override
    public double[] slopeAtResult(double t, double[] y) {
        return plain.slopeAt(t, y);
    }

    @Override
    public double[] register() {
        return plain.register();
    }

    /** Compensation changes only the rounding, so the derivative is that of the plain step. */
    @Override
    public Adjoint adjoint(VectorJacobianProduct product) {
        return plain.adjoint(product);
    }

    private void stages(double t, double h, double[] from, double[] firstSlope, double[] to, double[] sum) {
        double[] d = register();
        double[] state = increment.state;
        for (int i = 0; i < coefficients.stages(); i++) {
            double[] slope = i == 0 ? firstSlope : slopeAt(plain.stageTime(i, t, h), state);
            double carry = coefficients.carry(i);
            double gain = h * coefficients.gain(i);
            for (int j = 0; j < d.length; j++) {
                d[j] = i == 0 ? slope[j] : carry * d[j] + slope[j];
                sum[j] += gain * d[j];
                state[j] = from[j] + sum[j];
            }
        }
        increment.close(from, sum, to);
    }
}
