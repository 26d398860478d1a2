package io.github.eesrk.dynamics.internal.orbits;

import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/** The step of bounded length that best closes a gap in the linear model, after Levenberg and Marquardt. */
final class DampedStep {

    private final RealMatrix directions;
    private final double[] gains;
    private final double[] shares;

    /**
     * Along a family of orbits the gap does not change, so the gain there is all error, and dividing by it would send
     * the search down the family. A direction is therefore left out if its gain is within the noise and its share of
     * the gap does not matter.
     */
    DampedStep(RealMatrix jacobian, RealMatrix moves, RealVector gap, double noise, double negligible) {
        SingularValueDecomposition parts = new SingularValueDecomposition(jacobian.multiply(moves));
        directions = moves.multiply(parts.getV());
        gains = parts.getSingularValues();
        shares = parts.getUT().operate(gap).toArray();
        for (int i = 0; i < gains.length; i++) {
            if (gains[i] == 0 || (gains[i] < noise && Math.abs(shares[i]) <= negligible)) {
                gains[i] = 1;
                shares[i] = 0;
            }
        }
    }

    /** How much of the gap a step of any length could remove. */
    double removable() {
        return new ArrayRealVector(shares, false).getNorm();
    }

    RealVector within(double radius) {
        RealVector step = damped(0);
        for (double damping = 1e-30; step.getNorm() > radius; damping *= 1.5) {
            step = damped(damping);
        }
        return directions.operate(step);
    }

    private RealVector damped(double damping) {
        double[] step = new double[gains.length];
        for (int i = 0; i < step.length; i++) {
            step[i] = -shares[i] / (gains[i] + damping / gains[i]);
        }
        return new ArrayRealVector(step, false);
    }
}
