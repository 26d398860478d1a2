package io.github.eesrk.dynamics.internal.exponents;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.stepping.internal.StateChecks;
import java.util.Arrays;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;

/**
 * Tangent vectors that were orthonormal at the start of a leg, factored at its end as V = QR.
 *
 * <p>Their <em>strain</em> is the logarithm of the largest factor by which one has grown, shrunk, or been lost in the
 * ones before it. The last costs digits, so legs are sized to keep it small.
 */
final class Frame {

    /** Loses four digits. */
    private static final double AIM = 9;

    /** Loses eight digits. Such a leg is taken again in shorter ones. */
    private static final double MOST = 18;

    private final double[] z;
    private final int dimension;
    private final RealMatrix r;
    private final double strain;

    /** The array holds the orbit's state and then the vectors. */
    Frame(double[] z, int dimension) {
        this.z = z;
        this.dimension = dimension;
        int vectors = z.length / dimension - 1;
        double[][] columns = new double[dimension][vectors];
        for (int j = 0; j < dimension; j++) {
            for (int k = 0; k < vectors; k++) {
                columns[j][k] = z[(k + 1) * dimension + j];
            }
        }
        this.r = new QRDecomposition(new Array2DRowRealMatrix(columns, false)).getR();
        double worst = 1;
        for (int k = 0; k < vectors; k++) {
            double own = Math.abs(r.getEntry(k, k));
            double whole = own;
            for (int i = 0; i < k; i++) {
                whole += Math.abs(r.getEntry(i, k));
            }
            worst = Math.max(worst, Math.max(whole, Math.max(1, whole) / own));
        }
        boolean usable = Double.isFinite(worst) && Checks.firstNotFinite(z) < 0;
        this.strain = usable ? Math.log(worst) : Double.POSITIVE_INFINITY;
    }

    boolean isOverstrained() {
        return strain > MOST;
    }

    /** By what factor the next leg should be longer than this one. */
    double lengthening() {
        return Math.max(0.1, Math.min(2, AIM / strain));
    }

    /** Makes the vectors orthonormal in their array, and returns the logarithm of each one's growth. */
    double[] renormalise(double t) {
        if (strain == Double.POSITIVE_INFINITY) {
            StateChecks.finiteState(Arrays.copyOf(z, dimension), t);
            throw Checks.failedRun("the tangent vectors were lost in one step near time " + t
                    + ": the Jacobian is not finite there, or the step is far too long");
        }
        // Solving for Q spares the square matrix that the decomposition would build, and keeps V = QR in every row.
        double[] growth = new double[r.getColumnDimension()];
        for (int k = 0; k < growth.length; k++) {
            int own = (k + 1) * dimension;
            for (int i = 0; i < k; i++) {
                double share = r.getEntry(i, k);
                for (int j = 0; j < dimension; j++) {
                    z[own + j] -= share * z[(i + 1) * dimension + j];
                }
            }
            double length = r.getEntry(k, k);
            for (int j = 0; j < dimension; j++) {
                z[own + j] /= length;
            }
            growth[k] = Math.log(Math.abs(length));
        }
        return growth;
    }
}
