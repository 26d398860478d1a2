package io.github.eesrk.fit;

import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * What one run gave at some values of the unknowns.
 *
 * @param residuals the measured minus the computed values, each times the square root of its weight
 * @param jacobian the derivatives of the computed values, weighted likewise, with a column for each unknown
 * @param sizes the largest magnitude of each component and of its derivatives, which set the next run's tolerances
 * @param evaluations how often the run evaluated the equations
 */
record FitTrial(RealVector values, RealVector residuals, RealMatrix jacobian, RealVector sizes, long evaluations) {

    /** How many of the earliest measurements it was compared with. */
    int count() {
        return residuals.getDimension();
    }

    double norm() {
        return residuals.getNorm();
    }

    boolean dependsOn(int column) {
        return jacobian.getColumnVector(column).getNorm() > 0;
    }

    /** Whether a bound stops an unknown that the residuals push against it, or is too near to change them by this much. */
    boolean isHeld(int column, Unknown unknown, double resolution) {
        RealVector derivatives = jacobian.getColumnVector(column);
        double push = derivatives.dotProduct(residuals);
        double room = push < 0 ? values.getEntry(column) - unknown.lower() : unknown.upper() - values.getEntry(column);
        return push != 0 && room * derivatives.getNorm() <= resolution;
    }
}
