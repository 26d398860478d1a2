package io.github.eesrk.fit;

import io.github.eesrk.internal.Checks;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.AbstractOptimizationProblem;
import org.hipparchus.optim.ConvergenceChecker;
import org.hipparchus.optim.nonlinear.vector.leastsquares.AbstractEvaluation;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresProblem;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresProblem.Evaluation;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;

/**
 * One run of Hipparchus's Levenberg-Marquardt. Its coordinates are all 1 at the start, and a unit of each changes the
 * computed values by about the norm of the data, so that its tolerances hold in any units.
 */
final class Descent extends AbstractOptimizationProblem<Evaluation> implements LeastSquaresProblem {

    /** The finest relative change that the optimiser is asked to resolve. */
    static final double FINEST = 1e-12;

    private static final double FIRST_STEP = 0.1;
    private static final int MOST_TRIALS = 10_000;

    /** The most that one step changes an unknown whose logarithm is varied. */
    private static final double MOST_FACTOR = 10;

    private final Simulation simulation;
    private final List<Unknown> unknowns;
    private final Trial start;
    private final double norm;
    private final boolean[] logarithmic;
    private final double[] units;
    private final double[] penalties;
    private final BooleanSupplier mustStop;
    private Trial accepted;

    /**
     * @param keepsSigns whether to vary the logarithm of every unknown but those at zero
     * @param penalty the residual added for changing an unknown by its own size, over the root mean square residual
     * @param mustStop is asked after each iteration
     */
    Descent(Simulation simulation, Trial start, boolean keepsSigns, double penalty, BooleanSupplier mustStop) {
        super(MOST_TRIALS, MOST_TRIALS, null);
        this.simulation = simulation;
        this.unknowns = simulation.equations().unknowns;
        this.start = start;
        this.accepted = start;
        this.mustStop = mustStop;
        norm = Math.max(simulation.dataNorm(), start.norm());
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

    /** Descends until the sum of squares changes by less than this fraction, and returns the last accepted trial. */
    Trial run(double tolerance) {
        if (start.norm() > 0) {
            try {
                new LevenbergMarquardtOptimizer(FIRST_STEP, tolerance, FINEST, FINEST, FINEST * FINEST).optimize(this);
            } catch (MathIllegalStateException stalled) {
                // The trials ran out, which the final test of convergence will show.
                Checks.notInterrupted(simulation.equations().initialTime);
            }
        }
        return accepted;
    }

    @Override
    public RealVector getStart() {
        return new ArrayRealVector(units.length, 1);
    }

    @Override
    public int getObservationSize() {
        return start.count() + units.length;
    }

    @Override
    public int getParameterSize() {
        return units.length;
    }

    @Override
    public ConvergenceChecker<Evaluation> getConvergenceChecker() {
        return (iteration, previous, current) -> {
            accepted = ((Point) current).trial;
            return mustStop.getAsBoolean();
        };
    }

    @Override
    public Evaluation evaluate(RealVector wanted) {
        if (wanted.equals(getStart())) {
            return new Point(wanted, start, false);
        }
        double[] values = new double[units.length];
        RealVector allowed = wanted.copy();
        for (int k = 0; k < values.length; k++) {
            double origin = start.values().getEntry(k);
            double change = (wanted.getEntry(k) - 1) * units[k];
            double reached = accepted.values().getEntry(k) / origin;
            double value = logarithmic[k]
                    ? origin * clamp(Math.exp(change), reached / MOST_FACTOR, reached * MOST_FACTOR)
                    : origin + change;
            values[k] = clamp(value, unknowns.get(k).lower(), unknowns.get(k).upper());
            allowed.setEntry(k, 1 + (logarithmic[k] ? Math.log(values[k] / origin) : values[k] - origin) / units[k]);
        }
        return simulation
                .attempt(values, start.count(), accepted)
                .map(trial -> new Point(allowed, trial, false))
                .orElseGet(() -> new Point(wanted, accepted, true));
    }

    private RealVector derivatives(Trial trial, int k) {
        return trial.jacobian()
                .getColumnVector(k)
                .mapMultiply(logarithmic[k] ? trial.values().getEntry(k) : 1);
    }

    private static double clamp(double value, double least, double most) {
        return Math.max(least, Math.min(most, value));
    }

    /** A trial in the optimiser's coordinates, with a row for each penalty. An infinite cost rejects a failed one. */
    private final class Point extends AbstractEvaluation {

        private final RealVector point;
        private final Trial trial;
        private final boolean failed;

        Point(RealVector point, Trial trial, boolean failed) {
            super(getObservationSize());
            this.point = point;
            this.trial = trial;
            this.failed = failed;
        }

        @Override
        public RealVector getPoint() {
            return point;
        }

        @Override
        public double getCost() {
            return failed ? Double.POSITIVE_INFINITY : super.getCost();
        }

        @Override
        public RealVector getResiduals() {
            RealVector penalized = getStart().subtract(point).ebeMultiply(new ArrayRealVector(penalties));
            return trial.residuals().mapDivide(norm).append(penalized);
        }

        /** An unknown that a bound holds gets a zero column, so that the step is found among the others. */
        @Override
        public RealMatrix getJacobian() {
            RealMatrix jacobian = MatrixUtils.createRealMatrix(getObservationSize(), units.length);
            RealMatrix penalized = MatrixUtils.createRealDiagonalMatrix(penalties);
            for (int k = 0; k < units.length; k++) {
                if (!trial.isHeld(k, unknowns.get(k), FINEST * norm)) {
                    RealVector column = derivatives(trial, k).mapMultiply(units[k] / norm);
                    jacobian.setColumnVector(k, column.append(penalized.getColumnVector(k)));
                }
            }
            return jacobian;
        }
    }
}
