package io.github.eesrk.adjoint.internal.sweeps;

import io.github.eesrk.internal.Scatter;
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
 *       motion dwarfs. So the first state must also be right beside the motion weighted by the gradient: by the
 *       component's own entry, and by the whole, since a parameter may carry one component's error into another.
 * </ul>
 */
final class Audit {

    /** The component that missed by most, relative to its motion. */
    record Miss(int component, double error, double motion, double relative) {}

    private final double absoluteTolerance;
    private final double[] checksum;
    private final double[] motion;
    private final double[] motionByOwnWeight;
    private final double[] ownWeights;
    private final double[] motionBySharedWeight;
    private double sharedWeights;

    Audit(int dimension, double absoluteTolerance) {
        this.absoluteTolerance = absoluteTolerance;
        this.checksum = new double[dimension];
        this.motion = new double[dimension];
        this.motionByOwnWeight = new double[dimension];
        this.ownWeights = new double[dimension];
        this.motionBySharedWeight = new double[dimension];
    }

    void reset() {
        Arrays.fill(checksum, 0);
        Arrays.fill(motion, 0);
        Arrays.fill(motionByOwnWeight, 0);
        Arrays.fill(ownWeights, 0);
        Arrays.fill(motionBySharedWeight, 0);
        sharedWeights = 0;
    }

    /** Takes in the state at a point after the stretch's first, and the gradient with respect to it. */
    void observe(Stretch stretch, long point, double[] y, double[] gradient) {
        double[] origin = stretch.firstState();
        // The first state gives each entry its units, so that the sum does not depend on them.
        double shared = 0;
        for (int j = 0; j < y.length; j++) {
            shared += Math.abs(gradient[j] * origin[j]);
        }
        sharedWeights += shared;
        double weight = Scatter.weight(point);
        for (int j = 0; j < y.length; j++) {
            double offset = y[j] - origin[j];
            checksum[j] += weight * offset;
            motion[j] += Math.abs(offset);
            motionByOwnWeight[j] += Math.abs(gradient[j] * offset);
            ownWeights[j] += Math.abs(gradient[j]);
            motionBySharedWeight[j] += Math.abs(shared * offset);
        }
    }

    /** Judges the stretch, given the reconstruction of its first state. */
    Miss worstMiss(Stretch stretch, double[] y) {
        Miss worst = new Miss(0, 0, 0, 0);
        double steps = (double) stretch.steps();
        for (int j = 0; j < y.length; j++) {
            double mean = motion[j] / steps;
            double own = ownWeights[j] > 0 ? motionByOwnWeight[j] / ownWeights[j] : mean;
            double shared = sharedWeights > 0 ? motionBySharedWeight[j] / sharedWeights : mean;
            worst = worse(worst, j, Math.abs(y[j] - stretch.firstState()[j]), Math.min(mean, Math.min(own, shared)));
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
