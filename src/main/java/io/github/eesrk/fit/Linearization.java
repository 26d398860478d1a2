package io.github.eesrk.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/** What the Jacobian says at the end of a fit, through the singular values of its columns scaled to length 1. */
final class Linearization {

    /** The fit has converged if one more Gauss-Newton step would be shorter than this many standard errors. */
    private static final double LAST_STEP = 1e-3;

    /** Two unknowns whose errors exceed their values cannot be told apart at a stronger correlation. */
    private static final double STRONG_CORRELATION = 0.99;

    final boolean[] held;
    final boolean converged;
    final double[] errors;
    final double[][] correlations;
    final List<SortedSet<Integer>> indistinguishable = new ArrayList<>();

    Linearization(Simulation simulation, FitTrial trial) {
        int size = trial.values().getDimension();
        double noise = simulation.noise(trial);
        held = new boolean[size];
        double[] lengths = new double[size];
        for (int k = 0; k < size; k++) {
            held[k] = trial.isHeld(k, simulation.equations().unknowns.get(k), noise);
            lengths[k] = held[k] ? 0 : trial.jacobian().getColumnVector(k).getNorm();
        }
        SingularValueDecomposition svd = decompose(trial.jacobian(), lengths);
        RealVector projections =
                svd.getU().getSubMatrix(0, trial.count() - 1, 0, size - 1).preMultiply(trial.residuals());
        RealMatrix inverse = MatrixUtils.createRealMatrix(size, size);
        RealMatrix undetermined = MatrixUtils.createRealMatrix(size, size);
        // What one more Gauss-Newton step would take off the sum of squares.
        double gain = 0;
        int freedom = trial.count();
        for (int i = 0; i < size; i++) {
            RealVector direction = svd.getV().getColumnVector(i);
            double singular = svd.getSingularValues()[i];
            if (singular > simulation.accuracy()) {
                inverse = inverse.add(direction.outerProduct(direction.mapDivide(singular * singular)));
                gain += Math.pow(projections.getEntry(i), 2);
                freedom--;
            } else {
                undetermined = undetermined.add(direction.outerProduct(direction));
            }
        }
        double deviation = freedom > 0 ? trial.norm() / Math.sqrt(freedom) : Double.NaN;
        double unresolved = noise * (noise + 2 * trial.norm());
        converged = gain <= unresolved + (freedom > 0 ? Math.pow(LAST_STEP * deviation, 2) : 0);
        errors = new double[size];
        correlations = new double[size][size];
        for (int k = 0; k < size; k++) {
            double error = deviation * Math.sqrt(inverse.getEntry(k, k)) / lengths[k];
            boolean open = undetermined.getEntry(k, k) > simulation.accuracy();
            errors[k] = held[k] ? Double.NaN : open ? Double.POSITIVE_INFINITY : error;
        }
        correlate(inverse);
        group(trial, undetermined, simulation.accuracy());
    }

    /** Rows of zeros are added, so that there is a singular vector for each unknown even with fewer data. */
    private static SingularValueDecomposition decompose(RealMatrix jacobian, double[] lengths) {
        RealMatrix scaled = MatrixUtils.createRealMatrix(jacobian.getRowDimension() + lengths.length, lengths.length);
        for (int i = 0; i < jacobian.getRowDimension(); i++) {
            for (int k = 0; k < lengths.length; k++) {
                scaled.setEntry(i, k, lengths[k] > 0 ? jacobian.getEntry(i, k) / lengths[k] : 0);
            }
        }
        return new SingularValueDecomposition(scaled);
    }

    private void correlate(RealMatrix inverse) {
        for (int j = 0; j < errors.length; j++) {
            for (int k = 0; k < errors.length; k++) {
                correlations[j][k] = Double.isFinite(errors[j] + errors[k])
                        ? inverse.getEntry(j, k) / Math.sqrt(inverse.getEntry(j, j) * inverse.getEntry(k, k))
                        : Double.NaN;
            }
        }
    }

    /** Joins the unknowns that can move together without changing the fit, exactly or within the scatter of the data. */
    private void group(FitTrial trial, RealMatrix undetermined, double accuracy) {
        for (int k = 0; k < errors.length; k++) {
            if (errors[k] > Math.abs(trial.values().getEntry(k))) {
                int last = k;
                Predicate<Integer> isTied = j -> Math.abs(undetermined.getEntry(j, last)) > accuracy
                        || Math.abs(correlations[j][last]) > STRONG_CORRELATION;
                SortedSet<Integer> joined = new TreeSet<>(List.of(k));
                indistinguishable.removeIf(group -> group.stream().anyMatch(isTied) && joined.addAll(group));
                indistinguishable.add(joined);
            }
        }
        indistinguishable.removeIf(group -> group.size() == 1 && Double.isFinite(errors[group.first()]));
    }
}
