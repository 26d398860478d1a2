package io.github.eesrk.fit;

import io.github.eesrk.internal.Checks;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.Pair;

/**
 * One run of Hipparchus's Levenberg-Marquardt. Its coordinates are all 1 at the start, and a unit of each changes the
 * computed values by about the norm of the data, so that its tolerances hold in any units.
 */
final class Descent {

    /** The finest relative change that the optimiser is asked to resolve. */
    static final double FINEST = 1e-12;

    private static final double FIRST_STEP = 0.1;
    private static final int MOST_TRIALS = 10_000;

    /** The most that one step changes an unknown whose logarithm is varied. */
    private static final double MOST_FACTOR = 10;

    private final Simulation simulation;
    private final List<Unknown> unknowns;
    private final FitTrial start;
    private final double norm;
    private final boolean[] logarithmic;
    private final double[] units;
    private final double[] penalties;
    private final double[] proposed;
    private FitTrial accepted;
    private FitTrial latest;

    /**
     * @param keepsSigns whether to vary the logarithm of every unknown but those at zero
     * @param penalty the residual added for changing an unknown by its own size, over the root mean square residual
     */
    Descent(Simulation simulation, FitTrial start, boolean keepsSigns, double penalty) {
        this.simulation = simulation;
        this.unknowns = simulation.equations().unknowns;
        this.start = start;
        this.accepted = start;
        this.latest = start;
        norm = Math.max(simulation.dataNorm(), start.norm());
        proposed = new double[unknowns.size()];
        logarithmic = new boolean[unknowns.size()];
        units = new double[unknowns.size()];
        penalties = new double[unknowns.size()];
        for (int k = 0; k < units.length; k++) {
            double value = start.values().getEntry(k);
            logarithmic[k] = unknowns.get(k).isPositive() || (keepsSigns && value != 0);
            double size = logarithmic[k] || value == 0 ? 1 : Math.abs(value);
            double cost = value == 0 ? 0 : penalty * start.norm() / Math.sqrt(start.count()) / size;
            double unit = norm / Math.hypot(cost, derivatives(start, k).getNorm());
            units[k] = Double.isFinite(unit) ? unit : size;
            penalties[k] = cost * units[k] / norm;
        }
    }

    /** Descends until the sum of squares changes by less than this fraction, or an iteration must be the last. */
    FitTrial run(double tolerance, BooleanSupplier mustStop) {
        LeastSquaresBuilder problem = new LeastSquaresBuilder()
                .start(new ArrayRealVector(units.length, 1))
                .target(new double[start.count() + units.length])
                .parameterValidator(this::restrict)
                .model(this::evaluate)
                .maxEvaluations(MOST_TRIALS)
                .maxIterations(MOST_TRIALS)
                .checker((iteration, previous, current) -> {
                    accepted = latest;
                    return mustStop.getAsBoolean();
                });
        try {
            new LevenbergMarquardtOptimizer(FIRST_STEP, tolerance, FINEST, FINEST, FINEST * FINEST)
                    .optimize(problem.build());
        } catch (MathIllegalStateException stalled) {
            // The trials ran out, which the final test of convergence will show.
            Checks.notInterrupted(simulation.equations().initialTime);
        }
        return accepted;
    }

    /** Keeps a step within the bounds, and notes the values at its end, which lie exactly on any bound that cut it. */
    private RealVector restrict(RealVector point) {
        for (int k = 0; k < units.length; k++) {
            double origin = start.values().getEntry(k);
            double change = (point.getEntry(k) - 1) * units[k];
            double reached = accepted.values().getEntry(k) / origin;
            double value = logarithmic[k]
                    ? origin * clamp(Math.exp(change), reached / MOST_FACTOR, reached * MOST_FACTOR)
                    : origin + change;
            proposed[k] = clamp(value, unknowns.get(k).lower(), unknowns.get(k).upper());
            point.setEntry(k, 1 + (logarithmic[k] ? Math.log(proposed[k] / origin) : proposed[k] - origin) / units[k]);
        }
        return point;
    }

    /**
     * The computed less the measured values, and then the penalties. Infinite ones reject a trial that failed. An unknown
     * that a bound holds gets a zero column, so that the step is found among the others.
     */
    private Pair<RealVector, RealMatrix> evaluate(RealVector point) {
        Optional<FitTrial> tried = Arrays.equals(proposed, start.values().toArray())
                ? Optional.of(start)
                : simulation.attempt(proposed, start.count(), accepted);
        RealMatrix jacobian = MatrixUtils.createRealMatrix(start.count() + units.length, units.length);
        if (tried.isEmpty()) {
            return Pair.create(new ArrayRealVector(jacobian.getRowDimension(), Double.POSITIVE_INFINITY), jacobian);
        }
        latest = tried.get();
        RealMatrix penalized = MatrixUtils.createRealDiagonalMatrix(penalties);
        for (int k = 0; k < units.length; k++) {
            if (!latest.isHeld(k, unknowns.get(k), FINEST * norm)) {
                RealVector column = derivatives(latest, k).mapMultiply(units[k] / norm);
                jacobian.setColumnVector(k, column.append(penalized.getColumnVector(k)));
            }
        }
        return Pair.create(
                latest.residuals().mapDivide(-norm).append(penalized.operate(point.mapSubtract(1))), jacobian);
    }

    private RealVector derivatives(FitTrial trial, int k) {
        return trial.jacobian()
                .getColumnVector(k)
                .mapMultiply(logarithmic[k] ? trial.values().getEntry(k) : 1);
    }

    private static double clamp(double value, double least, double most) {
        return Math.max(least, Math.min(most, value));
    }
}
