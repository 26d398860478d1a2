package io.github.eesrk.dynamics.internal.orbits;

import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/** The step of bounded length that best closes a gap in the linear model, after Levenberg and Marquardt. */
final class DampedStep {

    private final RealMatrix directions;
    private final double[] singularValues;
    private final double[] components;

    /**
     * Along a family of orbits the gap does not change, so the singular value there is all error, and dividing by it would send
     * the search down the family. A direction is therefore left out if that value is within the noise and its component of
     * the gap does not matter.
     */
    DampedStep(RealMatrix jacobian, RealMatrix moves, RealVector gap, double noise, double negligible) {
        SingularValueDecomposition parts = new SingularValueDecomposition(jacobian.multiply(moves));
        directions = moves.multiply(parts.getV());
        singularValues = parts.getSingularValues();
        components = parts.getUT().operate(gap).toArray();
        for (int i = 0; i < singularValues.length; i++) {
            if (singularValues[i] == 0 || (singularValues[i] < noise && Math.abs(components[i]) <= negligible)) {
                singularValues[i] = 1;
                components[i] = 0;
            }
        }
    }

    /** How much of the gap a step of any length could remove. */
    double removable() {
        return new ArrayRealVector(components, false).getNorm();
    }

    RealVector within(double radius) {
        RealVector step = damped(0);
        for (double damping = 1e-30; step.getNorm() > radius; damping *= 1.5) {
            step = damped(damping);
        }
        return directions.operate(step);
    }

    private RealVector damped(double damping) {
        double[] step = new double[singularValues.length];
        for (int i = 0; i < step.length; i++) {
            step[i] = -components[i] / (singularValues[i] + damping / singularValues[i]);
        }
        return new ArrayRealVector(step, false);
    }
}
