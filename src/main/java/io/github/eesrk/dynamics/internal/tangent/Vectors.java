package io.github.eesrk.dynamics.internal.tangent;

import io.github.eesrk.internal.Scatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DependentVectorsHandler;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealVector;

/** First values for tangent vectors. Each method returns the orbit's state followed by the vectors. */
public final class Vectors {

    private static final long SEED = 1963;

    private Vectors() {}

    /** One vector along each axis, of the given length. */
    public static double[] alongAxes(double[] y, double[] lengths) {
        double[] z = Arrays.copyOf(y, y.length * (y.length + 1));
        for (int j = 0; j < y.length; j++) {
            z[(j + 1) * y.length + j] = lengths[j];
        }
        return z;
    }

    /** Orthonormal vectors, always the same. They look random, so as to lie in no subspace that a symmetry keeps. */
    public static double[] generic(double[] y, int count) {
        Random random = new Random(SEED);
        List<RealVector> vectors = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            vectors.add(new ArrayRealVector(
                    random.longs(y.length).mapToDouble(Scatter::weight).toArray(), false));
        }
        double[] z = Arrays.copyOf(y, y.length * (count + 1));
        int first = y.length;
        for (RealVector unit : MatrixUtils.orthonormalize(vectors, 0, DependentVectorsHandler.GENERATE_EXCEPTION)) {
            System.arraycopy(unit.toArray(), 0, z, first, y.length);
            first += y.length;
        }
        return z;
    }
}
