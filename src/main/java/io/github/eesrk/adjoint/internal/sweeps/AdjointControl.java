package io.github.eesrk.adjoint.internal.sweeps;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.stepping.internal.Step;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.exception.MathIllegalStateException;

/**
 * Keeps the adjoint of adaptive steps accurate. Those steps were chosen for the state, and may be far too long for its
 * derivatives, as when it is at rest. Such a step is pulled back in two halves, and so on.
 *
 * <p>The error estimate is free. The even and the odd stages each give a quadrature of the gradient's change over the
 * step, and they are compared. Above order 2 those are the two copies that the scheme averages.
 *
 * <p>Each step is judged at once by the largest entry of the state's gradient. A smaller entry, or a parameter's, can
 * be judged only by the size that it has reached at the end. If one then misses, the sweep is repeated.
 */
final class AdjointControl implements Step.Adjoint {

    /** The estimate is that of a single copy, and a derivative errs more than the state, so the tolerance is widened. */
    private static final double ALLOWANCE = 100;

    /** An error this far below the largest entry cannot be told from rounding. */
    private static final double ROUNDING = 1e-14;

    private static final int MOST_SWEEPS = 8;
    private static final long MOST_HALVINGS = 1 << 22;

    private final Step step;
    private final Step.Adjoint whole;
    private final Step.VectorJacobianProduct product;
    private final double tolerance;
    private final double minStep;
    private final int dimension;

    /** The total weight of the last stage and of every second one before it, and that of the others. */
    private final double[] weights = new double[2];

    /** What those two sets of stages have added in this step. */
    private final double[][] stateSums;

    private final double[][] parameterSums;
    private final double[] stageSum;
    private final double[] gradientAtEnd;

    // For each component and then each parameter: its size and its worst error in this sweep, and the error allowed.
    private final double[] sizes;
    private final double[] errors;
    private final double[] allowed;

    private int parity;
    private int sweeps = 1;
    private long halvings;

    AdjointControl(Discretization.Adaptive settings, Step step, AdjointEquations equations) {
        this.step = step;
        this.product = equations.product();
        this.whole = step.adjoint(this::addProduct);
        this.minStep = Math.abs(settings.minStep());
        this.dimension = equations.equations().getDimension();
        double[] b = settings.scheme().getB();
        double[] c = settings.scheme().getC();
        double[] moments = new double[2];
        for (int i = 0; i < b.length; i++) {
            weights[(b.length - 1 - i) % 2] += b[i];
            moments[(b.length - 1 - i) % 2] += i == 0 ? 0 : b[i] * c[i - 1];
        }
        // Where the two quadratures have different midpoints the estimate is O(h²), though the state's is O(h³).
        boolean coarse = Math.abs(weights[1] * moments[0] - weights[0] * moments[1]) > Math.sqrt(ROUNDING);
        double aim = Math.pow(settings.tolerance(), coarse ? 2.0 / 3 : 1);
        this.tolerance = Math.min(ALLOWANCE * aim, Math.sqrt(aim));
        this.stateSums = new double[2][dimension];
        this.parameterSums = new double[2][equations.parameterCount()];
        this.stageSum = new double[dimension];
        this.gradientAtEnd = new double[dimension];
        this.sizes = new double[dimension + equations.parameterCount()];
        this.errors = sizes.clone();
        this.allowed = sizes.clone();
        Arrays.fill(allowed, Double.POSITIVE_INFINITY);
    }

    @Override
    public void pullBack(double t, double h, double[] y, double[] stateGradient, double[] parameterSum) {
        System.arraycopy(stateGradient, 0, gradientAtEnd, 0, dimension);
        for (parity = 1; parity >= 0; parity--) {
            Arrays.fill(stateSums[parity], 0);
            Arrays.fill(parameterSums[parity], 0);
        }
        parity = 0;
        whole.pullBack(t, h, y, stateGradient, parameterSum);
        if (isAccurate(stateGradient)) {
            accept(stateGradient, parameterSum);
            return;
        }
        double half = (t + h / 2) - t;
        if (Math.abs(half) < Math.max(minStep, 4 * Math.ulp(t)) || ++halvings > MOST_HALVINGS) {
            throw missed(" near time " + t);
        }
        Checks.notInterrupted(t);
        System.arraycopy(gradientAtEnd, 0, stateGradient, 0, dimension);
        double[] middle = new double[dimension];
        step.take(t, half, y, middle);
        pullBack(t + half, h - half, middle, stateGradient, parameterSum);
        pullBack(t, half, y, stateGradient, parameterSum);
    }

    @Override
    public long products() {
        return whole.products();
    }

    /** What a rejected attempt at a stretch must put back. */
    List<double[]> tallies() {
        return List.of(sizes, errors);
    }

    /** Judges a finished sweep, and prepares the next if an entry missed the tolerance. */
    boolean needsAnotherSweep() {
        double rounding = ROUNDING * Arrays.stream(sizes).max().orElse(0) + Double.MIN_NORMAL;
        boolean missed = false;
        for (int i = 0; i < sizes.length; i++) {
            double bound = Math.max(tolerance * sizes[i], rounding);
            missed |= errors[i] > bound;
            // The size will change a little.
            allowed[i] = bound / 2;
        }
        if (missed && ++sweeps > MOST_SWEEPS) {
            throw missed("");
        }
        Arrays.fill(sizes, 0);
        Arrays.fill(errors, 0);
        return missed;
    }

    private void addProduct(double t, double[] y, double[] v, double[] stateSum, double[] unused) {
        product.add(t, y, v, stageSum, parameterSums[parity]);
        double[] own = stateSums[parity];
        for (int j = 0; j < dimension; j++) {
            stateSum[j] += stageSum[j];
            own[j] += stageSum[j];
            stageSum[j] = 0;
        }
        parity ^= 1;
    }

    private boolean isAccurate(double[] gradientAtStart) {
        double largest = Double.MIN_NORMAL / tolerance;
        for (int j = 0; j < dimension; j++) {
            largest = larger(larger(largest, gradientAtStart[j]), gradientAtEnd[j]);
        }
        for (int i = 0; i < sizes.length; i++) {
            double error = error(i);
            if (error > allowed[i] || (i < dimension && error > tolerance * largest)) {
                return false;
            }
        }
        return true;
    }

    private void accept(double[] stateGradient, double[] parameterSum) {
        for (int i = 0; i < sizes.length; i++) {
            errors[i] = Math.max(errors[i], error(i));
        }
        for (int j = 0; j < dimension; j++) {
            sizes[j] = larger(larger(sizes[j], stateGradient[j]), gradientAtEnd[j]);
        }
        for (int k = 0; k < parameterSum.length; k++) {
            parameterSum[k] += parameterSums[0][k] + parameterSums[1][k];
            sizes[dimension + k] += larger(0, parameterSums[0][k]) + larger(0, parameterSums[1][k]);
        }
    }

    private double error(int entry) {
        double[][] sums = entry < dimension ? stateSums : parameterSums;
        int i = entry < dimension ? entry : entry - dimension;
        return larger(0, weights[1] * sums[0][i] - weights[0] * sums[1][i]);
    }

    /** Passes over what is not finite, which no halving mends, and which the result reports. */
    private static double larger(double size, double value) {
        double other = Math.abs(value);
        return other > size && other < Double.POSITIVE_INFINITY ? other : size;
    }

    private static MathIllegalStateException missed(String where) {
        return Checks.failedRun("the steps suit the state but not its derivatives, and dividing them does not bring the"
                + " gradient within the tolerance" + where
                + "; lower the least or the greatest step, or take fixed steps");
    }
}
