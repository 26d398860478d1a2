package io.github.eesrk.adjoint;

import java.util.Arrays;

/**
 * Measures how far the reconstruction of a stretch is from what the way out recorded.
 *
 * <p>Comparing the first state with its checkpoint, relative to its size, would pass wrong reconstructions of four
 * kinds:
 *
 * <ul>
 *   <li>A small component hides beside a large one. So each component is judged alone.
 *   <li>Near a fixed point, the gradient depends on the distance from it, which may be all error while the state is
 *       right to twelve digits. So the yardstick is the component's motion: its mean distance from the checkpoint.
 *   <li>An error can grow and shrink again between checkpoints. So the checksum is compared too; its weights look
 *       random, which makes the difference an estimate of the root of the sum of squared errors.
 *   <li>Where a state grows by orders of magnitude, the gradient is made while it is small, from errors that its later
 *       motion dwarfs. So the first state must also be right beside the motion weighted by the gradient.
 * </ul>
 */
final class Audit {

    /** The component that missed by most, relative to its motion. */
    record Miss(int component, double error, double motion, double relative) {}

    private final double absoluteTolerance;
    private final double[] checksum;
    private final double[] motion;
    private final double[] weightedMotion;
    private final double[] weights;

    Audit(int dimension, double absoluteTolerance) {
        this.absoluteTolerance = absoluteTolerance;
        this.checksum = new double[dimension];
        this.motion = new double[dimension];
        this.weightedMotion = new double[dimension];
        this.weights = new double[dimension];
    }

    void reset() {
        Arrays.fill(checksum, 0);
        Arrays.fill(motion, 0);
        Arrays.fill(weightedMotion, 0);
        Arrays.fill(weights, 0);
    }

    /** Takes in the state at a point after the stretch's first, and the gradient with respect to it. */
    void observe(Stretch stretch, long point, double[] y, double[] gradient) {
        double[] origin = stretch.firstState();
        double weight = Scatter.weight(point);
        for (int j = 0; j < y.length; j++) {
            double offset = y[j] - origin[j];
            checksum[j] += weight * offset;
            motion[j] += Math.abs(offset);
            weightedMotion[j] += Math.abs(gradient[j] * offset);
            weights[j] += Math.abs(gradient[j]);
        }
    }

    /** Judges the stretch, given the reconstruction of its first state. */
    Miss worstMiss(Stretch stretch, double[] y) {
        Miss worst = new Miss(0, 0, 0, 0);
        double steps = (double) stretch.steps();
        for (int j = 0; j < y.length; j++) {
            double mean = motion[j] / steps;
            double weighted = weights[j] > 0 ? Math.min(mean, weightedMotion[j] / weights[j]) : mean;
            worst = worse(worst, j, Math.abs(y[j] - stretch.firstState()[j]), weighted);
            worst = worse(worst, j, Math.abs(checksum[j] - stretch.checksum()[j]) / Math.sqrt(steps), mean);
        }
        return worst;
    }

    private Miss worse(Miss worst, int component, double error, double yardstick) {
        if (error <= absoluteTolerance) {
            return worst;
        }
        boolean overflowed = !Double.isFinite(error) || !Double.isFinite(yardstick);
        double relative = overflowed ? Double.POSITIVE_INFINITY : (error - absoluteTolerance) / yardstick;
        return relative > worst.relative ? new Miss(component, error, yardstick, relative) : worst;
    }
}
