package io.github.eesrk.stepping.internal.control;

/**
 * Moves the {@link StepDensity} in proportion to a power of |y''|, whose logarithm rises at the speed (y'' · y''') / |y''|².
 *
 * <p>Three evaluations give both derivatives: with f± = f(t ± δ, y ± δ f) and f° = f(t, y + δ² y''), y'' is (f₊ - f₋)
 * / 2δ and y''' is (f₊ + f₋ + f° - 3f) / δ². Both are even in δ, so their errors too are reversible.
 */
final class CurvatureControl {

    /** δ over the step. It is taken from the step before, an asymmetry of O(δ²); round-off grows as 1/δ². */
    private static final double REACH = 1.0 / 2048;

    /** Where the slope turns by less than this in a step, y''' is mostly round-off. */
    private static final double LEAST_TURN = 1e-5;

    private final Attempts run;
    private final double[] weights;
    private final double[] point;
    private final double[] odd;
    private final double[] even;

    CurvatureControl(Attempts run, double[] weights, int completeDimension) {
        this.run = run;
        this.weights = weights;
        this.point = new double[completeDimension];
        this.odd = new double[completeDimension];
        this.even = new double[completeDimension];
    }

    /** The δ that suits a step. The equations are called that far to either side of the step's start. */
    double reach(double step) {
        double time = run.startTime();
        return (time + REACH * step) - time;
    }

    /** Passes the step's start, with δ signed as the run is. Returns the rise in log |y''| that the density has felt. */
    double steer(StepDensity density, double exponent, double smoothing, double delta) {
        double time = run.startTime();
        double[] y = run.startState();
        double[] slope = run.startSlope();
        for (int j = 0; j < point.length; j++) {
            point[j] = y[j] + delta * slope[j];
        }
        double[] ahead = run.slopeAt(time + delta, point);
        for (int j = 0; j < point.length; j++) {
            odd[j] = ahead[j] - slope[j];
            point[j] = y[j] - delta * slope[j];
        }
        double[] behind = run.slopeAt(time - delta, point);
        for (int j = 0; j < point.length; j++) {
            double change = behind[j] - slope[j];
            even[j] = odd[j] + change;
            odd[j] = (odd[j] - change) / 2;
            point[j] = y[j] + delta * odd[j];
        }
        double[] bent = run.slopeAt(time, point);
        double first = 0;
        double second = 0;
        double product = 0;
        double third = 0;
        for (int j = 0; j < weights.length; j++) {
            // These are y', δ y'' and δ² y'''.
            double a = weights[j] * slope[j];
            double b = weights[j] * odd[j];
            double c = weights[j] * (even[j] + (bent[j] - slope[j]));
            first += a * a;
            second += b * b;
            product += b * c;
            third += c * c;
        }
        double scale = 1 / second;
        double size = Math.abs(delta);
        return density.pass(
                exponent,
                product * scale / size,
                smoothing * Math.sqrt(third * scale) / size,
                LEAST_TURN * Math.sqrt(first * scale) * size);
    }
}
