package io.github.eesrk.dynamics.internal.exponents;

import io.github.eesrk.dynamics.internal.tangent.Vectors;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.stepping.internal.StateChecks;
import java.util.Arrays;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;

/**
 * Tangent vectors that were orthonormal at the start of an interval, factored at its end as V = QR.
 *
 * <p>Their <em>distortion</em> is the logarithm of the largest factor by which one has grown, shrunk, or been lost in the
 * ones before it. The last costs digits, so intervals are sized to keep it small.
 */
final class GrownVectors {

    /** Loses four digits. */
    private static final double AIM = 9;

    /** Loses eight digits. Such an interval is taken again in shorter ones. */
    private static final double MOST = 18;

    /** What is left of a vector is rounding error if each component is below this fraction of its terms. */
    private static final double CANCELLED = 1e-13;

    private final double[] z;
    private final int dimension;
    private final RealMatrix r;
    private final double distortion;

    /** The array holds the orbit's state and then the vectors. */
    GrownVectors(double[] z, int dimension) {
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
        this.distortion = usable ? Math.log(worst) : Double.POSITIVE_INFINITY;
    }

    boolean isTooDistorted() {
        return distortion > MOST;
    }

    /** By what factor the next interval should be longer than this one. */
    double lengthening() {
        return Math.max(0.1, Math.min(2, AIM / distortion));
    }

    /** Makes the vectors orthonormal in their array, and returns the logarithm of each one's growth. */
    double[] renormalise(double t) {
        if (distortion == Double.POSITIVE_INFINITY) {
            StateChecks.finiteState(Arrays.copyOf(z, dimension), t);
            throw Checks.failedRun("the tangent vectors were lost in one step near time " + t
                    + ": the Jacobian is not finite there, or the step is far too long");
        }
        double[] growth = new double[r.getColumnDimension()];
        for (int k = 0; k < growth.length; k++) {
            orthonormalise(z, k);
            growth[k] = Math.log(Math.abs(r.getEntry(k, k)));
        }
        return growth;
    }

    /**
     * As {@link #renormalise}, after an event. One that resets different states to the same erases a direction, whose
     * growth is -∞. The other vectors then move up, and a new one takes the last place.
     */
    static double[] renormaliseAfterJump(double t, double[] z, int dimension) {
        int vectors = z.length / dimension - 1;
        int kept = vectors;
        GrownVectors grown = new GrownVectors(z, dimension);
        for (int erased = grown.firstErased(); erased < kept; erased = grown.firstErased()) {
            int from = (erased + 2) * dimension;
            System.arraycopy(z, from, z, from - dimension, z.length - from);
            double[] fresh = Vectors.generic(new double[dimension], kept--);
            System.arraycopy(fresh, fresh.length - dimension, z, z.length - dimension, dimension);
            grown = new GrownVectors(z, dimension);
        }
        double[] growth = grown.renormalise(t);
        Arrays.fill(growth, kept, vectors, Double.NEGATIVE_INFINITY);
        return growth;
    }

    /** The first vector that lies in the span of those before it, or else the number of vectors. */
    private int firstErased() {
        double[] copy = z.clone();
        int k = 0;
        while (k < r.getColumnDimension() && orthonormalise(copy, k)) {
            k++;
        }
        return k;
    }

    /**
     * Turns a column of V into that of Q, and returns whether more than rounding error was left of it. Solving for Q
     * spares the square matrix that the decomposition would build, and keeps V = QR in every row, whatever its unit.
     */
    private boolean orthonormalise(double[] columns, int k) {
        boolean left = false;
        for (int j = 0; j < dimension; j++) {
            double rest = columns[(k + 1) * dimension + j];
            double terms = Math.abs(rest);
            for (int i = 0; i < k; i++) {
                double term = r.getEntry(i, k) * columns[(i + 1) * dimension + j];
                rest -= term;
                terms += Math.abs(term);
            }
            left |= !(Math.abs(rest) <= CANCELLED * terms);
            columns[(k + 1) * dimension + j] = rest / r.getEntry(k, k);
        }
        return left;
    }
}
