package io.github.eesrk.stepping.internal.control;

/**
 * Moves the {@link StepDensity} in proportion to a power of |y''|, whose logarithm rises at the rate (y'' · y''') / |y''|².
 *
 * <p>Three evaluations give both derivatives: with f± = f(t ± δ, y ± δ f) and f° = f(t, y + δ² y''), y'' is (f₊ - f₋)
 * / 2δ and y''' is (f₊ + f₋ + f° - 3f) / δ². Both are even in δ, so their errors too are reversible.
 */
final class CurvatureControl {

    /** δ over the step. It is taken from the step before, an asymmetry of O(δ²); round-off grows as 1/δ². */
    private static final double OFFSET = 1.0 / 2048;

    /** Where the derivative turns by less than this in a step, y''' is mostly round-off. */
    private static final double LEAST_TURN = 1e-5;

    private final double[] weights;
    private final double[] point;
    private final double[] odd;
    private final double[] even;

    CurvatureControl(Tolerances tolerances) {
        this.weights = tolerances.weights();
        this.point = new double[tolerances.completeDimension()];
        this.odd = new double[point.length];
        this.even = new double[point.length];
    }

    /** Updates the density at a step's start. Returns the rise in log |y''| that the update stands for. */
    double pass(AdaptiveSteps steps, double exponent, double smoothing) {
        Attempts run = steps.run;
        double time = run.startTime();
        double offset = steps.direction * OFFSET * steps.plannedStep;
        // The clock must move as far as the state. If it cannot, only the state moves, which suits autonomous
        // equations.
        double delta = time + offset == time ? offset : (time + offset) - time;
        double[] y = run.startState();
        double[] derivative = run.startDerivative();
        for (int j = 0; j < point.length; j++) {
            point[j] = y[j] + delta * derivative[j];
        }
        double[] ahead = run.derivativeAt(steps.confine(time + delta), point);
        for (int j = 0; j < point.length; j++) {
            odd[j] = ahead[j] - derivative[j];
            point[j] = y[j] - delta * derivative[j];
        }
        double[] behind = run.derivativeAt(steps.confine(time - delta), point);
        for (int j = 0; j < point.length; j++) {
            double change = behind[j] - derivative[j];
            even[j] = odd[j] + change;
            odd[j] = (odd[j] - change) / 2;
            point[j] = y[j] + delta * odd[j];
        }
        double[] displaced = run.derivativeAt(time, point);
        double first = 0;
        double second = 0;
        double product = 0;
        double third = 0;
        for (int j = 0; j < weights.length; j++) {
            // These are y', δ y'' and δ² y'''.
            double a = weights[j] * derivative[j];
            double b = weights[j] * odd[j];
            double c = weights[j] * (even[j] + (displaced[j] - derivative[j]));
            first += a * a;
            second += b * b;
            product += b * c;
            third += c * c;
        }
        double scale = 1 / second;
        double size = Math.abs(delta);
        return steps.density.pass(
                exponent,
                product * scale / size,
                smoothing * Math.sqrt(third * scale) / size,
                LEAST_TURN * Math.sqrt(first * scale) * size);
    }
}
