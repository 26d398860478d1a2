package io.github.eesrk.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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
    final List<List<Integer>> indistinguishable = new ArrayList<>();

    Linearization(Simulation simulation, Trial trial) {
        int size = trial.values().getDimension();
        double noise = simulation.noise();
        held = new boolean[size];
        double[] lengths = new double[size];
        // Rows of zeros give the decomposition all its vectors, even with fewer data than unknowns.
        RealMatrix scaled = MatrixUtils.createRealMatrix(trial.count() + size, size);
        RealVector padding = MatrixUtils.createRealVector(size);
        for (int k = 0; k < size; k++) {
            RealVector column = trial.jacobian().getColumnVector(k);
            held[k] = trial.isHeld(k, simulation.equations().unknowns.get(k), noise);
            lengths[k] = column.getNorm();
            if (!held[k] && lengths[k] > 0) {
                scaled.setColumnVector(k, column.mapDivide(lengths[k]).append(padding));
            }
        }
        SingularValueDecomposition svd = new SingularValueDecomposition(scaled);
        RealMatrix inverse = MatrixUtils.createRealMatrix(size, size);
        RealMatrix undetermined = MatrixUtils.createRealMatrix(size, size);
        double gain = 0;
        int freedom = trial.count();
        for (int i = 0; i < size; i++) {
            RealVector direction = svd.getV().getColumnVector(i);
            double singular = svd.getSingularValues()[i];
            if (singular > simulation.accuracy()) {
                inverse = inverse.add(direction.outerProduct(direction.mapDivide(singular * singular)));
                gain += Math.pow(
                        svd.getU()
                                .getColumnVector(i)
                                .dotProduct(trial.residuals().append(padding)),
                        2);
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
    private void group(Trial trial, RealMatrix undetermined, double accuracy) {
        int[] leaders = IntStream.range(0, errors.length).toArray();
        boolean[] loose = new boolean[errors.length];
        for (int k = 0; k < errors.length; k++) {
            loose[k] = errors[k] > Math.abs(trial.values().getEntry(k));
            for (int j = 0; j < k; j++) {
                if (loose[j]
                        && loose[k]
                        && (Math.abs(undetermined.getEntry(j, k)) > accuracy
                                || Math.abs(correlations[j][k]) > STRONG_CORRELATION)) {
                    int from = leaders[k];
                    int to = leaders[j];
                    Arrays.setAll(leaders, i -> leaders[i] == from ? to : leaders[i]);
                }
            }
        }
        for (int leader : IntStream.of(leaders).distinct().toArray()) {
            List<Integer> group = IntStream.range(0, errors.length)
                    .filter(k -> leaders[k] == leader)
                    .boxed()
                    .toList();
            if (group.size() > 1 || errors[leader] == Double.POSITIVE_INFINITY) {
                indistinguishable.add(group);
            }
        }
    }
}
