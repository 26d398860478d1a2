package io.github.eesrk.dynamics.internal.orbits;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.ode.ODEState;

/** Where the orbit's point may lie: on the section, with whatever the user holds. */
final class Constraints {

    private static final int MOST_ROUNDS = 60;

    /** Distances in units of the scales: one that needs no more rounds, and one that will do when they run out. */
    private static final double EXACT = 1e-15;

    private static final double MET = 1e-9;

    private final double time;
    private final Map<Integer, Double> fixed = new TreeMap<>();
    private final List<ToDoubleBiFunction<Double, double[]>> functions;
    private final int[] free;

    Constraints(SectionGeometry geometry, SearchSettings settings, ODEState guess, ODEState onSection) {
        time = onSection.getTime();
        functions = new ArrayList<>(settings.heldFunctions());
        settings.heldCoordinates().forEach(index -> fixed.put(index, guess.getPrimaryState()[index]));
        if (geometry.coordinate().isPresent()) {
            fixed.put(geometry.coordinate().getAsInt(), geometry.nearestLevel(time, onSection.getPrimaryState()));
        } else if (!geometry.isStroboscopic()) {
            functions.add(geometry::height);
        }
        free = IntStream.range(0, guess.getPrimaryStateDimension())
                .filter(index -> !fixed.containsKey(index))
                .toArray();
    }

    /** A nearby point that meets them, if one can be found. */
    Optional<ODEState> project(double[] point, RealVector scales) {
        double[] y = point.clone();
        fixed.forEach((index, value) -> y[index] = value);
        double previous = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            List<RealVector> gradients = gradients(y, scales);
            double[] distances = new double[functions.size()];
            for (int k = 0; k < distances.length; k++) {
                double value = functions.get(k).applyAsDouble(time, y.clone());
                distances[k] = value == 0 ? 0 : value / gradients.get(k).getNorm();
            }
            RealVector off = new ArrayRealVector(distances, false);
            double distance = off.getNorm();
            if (distance <= EXACT || (distance <= MET && distance > previous / 2)) {
                return Optional.of(new ODEState(time, y));
            }
            if (!Double.isFinite(distance)) {
                break;
            }
            previous = distance;
            RealVector move = new SingularValueDecomposition(unitRows(gradients))
                    .getSolver()
                    .solve(off);
            double fraction = Math.min(1, 1 / move.getNorm());
            for (int k = 0; k < free.length; k++) {
                y[free[k]] -= fraction * move.getEntry(k) * scales.getEntry(free[k]);
            }
        }
        return Optional.empty();
    }

    /** Orthonormal columns for the moves that keep them, in units of the scales, unless there is no such move. */
    Optional<RealMatrix> freedom(double[] y, RealVector scales) {
        int count = free.length - functions.size();
        if (count <= 0) {
            return Optional.empty();
        }
        RealMatrix all = functions.isEmpty()
                ? MatrixUtils.createRealIdentityMatrix(count)
                : new QRDecomposition(unitRows(gradients(y, scales)).transpose()).getQ();
        RealMatrix moves = MatrixUtils.createRealMatrix(y.length, count);
        for (int k = 0; k < free.length; k++) {
            moves.setRowVector(free[k], all.getRowVector(k).getSubVector(functions.size(), count));
        }
        return Optional.of(moves);
    }

    private List<RealVector> gradients(double[] y, RealVector scales) {
        List<RealVector> gradients = new ArrayList<>();
        for (ToDoubleBiFunction<Double, double[]> function : functions) {
            RealVector whole = SectionGeometry.gradient(moved -> function.applyAsDouble(time, moved), y, scales);
            gradients.add(new ArrayRealVector(
                    IntStream.of(free).mapToDouble(whole::getEntry).toArray(), false));
        }
        return gradients;
    }

    private static RealMatrix unitRows(List<RealVector> rows) {
        return MatrixUtils.createRealMatrix(rows.stream()
                .map(row -> row.getNorm() > 0 ? row.unitVector().toArray() : row.toArray())
                .toArray(double[][]::new));
    }
}
