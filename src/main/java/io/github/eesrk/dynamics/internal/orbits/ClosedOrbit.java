package io.github.eesrk.dynamics.internal.orbits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.EigenDecompositionNonSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.ode.ODEState;

/** What a search found, in the user's units. */
public record ClosedOrbit(
        ODEState state, double period, int returns, double residual, RealMatrix monodromy, List<Complex> multipliers) {

    private static final double NEGLIGIBLE = 1e-15;
    private static final double SMALL = 1e-4;

    private static final Comparator<Complex> FALLING = Comparator.comparingDouble(Complex::norm)
            .thenComparingDouble(Complex::getImaginary)
            .reversed();

    static ClosedOrbit of(ShootingTrial trial, ReturnMap map, RealVector scales, boolean stroboscopic) {
        Arc arc = trial.forward();
        RealMatrix scaled = map.transition(arc, scales);
        int n = scales.getDimension();
        List<Complex> multipliers =
                stroboscopic ? eigenvalues(scaled) : withTheFlowsOne(scaled, map.flow(arc.start(), scales));
        RealMatrix monodromy = scaled.copy();
        for (int i = 0; i < n; i++) {
            monodromy.setRowVector(i, scaled.getRowVector(i).ebeDivide(scales).mapMultiply(scales.getEntry(i)));
        }
        return new ClosedOrbit(
                arc.start(),
                arc.duration(),
                arc.crossings().size(),
                trial.gap().getNorm(),
                monodromy,
                List.copyOf(multipliers));
    }

    /**
     * Splits off the flow's multiplier. With a conserved energy that is half of a Jordan block, whose computed
     * eigenvalues would have only half the digits. The split itself errs as the integrator does, which would drown the
     * smallest multipliers, so those come from the whole matrix.
     */
    private static List<Complex> withTheFlowsOne(RealMatrix monodromy, RealVector flow) {
        List<Complex> multipliers = new ArrayList<>(List.of(Complex.ONE));
        if (flow.getDimension() > 1) {
            RealMatrix basis = across(flow);
            multipliers.addAll(eigenvalues(basis.transposeMultiply(monodromy).multiply(basis)));
        }
        multipliers.sort(FALLING);
        List<Complex> whole = eigenvalues(monodromy);
        for (int k = whole.size() - 1;
                k > 0 && whole.get(k).norm() < SMALL && multipliers.get(k).norm() < 1;
                k--) {
            multipliers.set(k, whole.get(k));
        }
        return multipliers;
    }

    /** Orthonormal columns at right angles to a vector. */
    private static RealMatrix across(RealVector vector) {
        int last = vector.getDimension() - 1;
        return new QRDecomposition(
                        MatrixUtils.createColumnRealMatrix(vector.unitVector().toArray()))
                .getQ()
                .getSubMatrix(0, last, 1, last);
    }

    /** Hipparchus's thresholds suit a matrix of size 1, and it refuses one that is zero. */
    private static List<Complex> eigenvalues(RealMatrix matrix) {
        double size = matrix.getNorm1();
        if (size < Double.MIN_NORMAL) {
            return Collections.nCopies(matrix.getRowDimension(), Complex.ZERO);
        }
        Complex[] values =
                new EigenDecompositionNonSymmetric(matrix.scalarMultiply(1 / size), NEGLIGIBLE).getEigenvalues();
        return Arrays.stream(values)
                .map(value -> value.multiply(size))
                .sorted(FALLING)
                .toList();
    }
}
