package io.github.eesrk.fit;

import io.github.eesrk.internal.Checks;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.RealVector;
import org.jspecify.annotations.Nullable;

/**
 * Gives the residuals and their Jacobian at any values of the unknowns.
 *
 * @param data in the order in which a run meets them
 */
record Simulation(
        SensitivityEquations equations, List<Measurement> data, double tolerance, double maxStep, int maxEvaluations) {

    private static final int MOST_EVALUATIONS = 100_000_000;

    /** A trial that costs so many times the guess has strayed to where the equations are stiff, unless it is cheap. */
    private static final int MOST_GROWTH_IN_COST = 100;

    private static final int CHEAP = 200_000;

    /** How far the error of a whole run is taken to exceed the tolerance of a step. */
    private static final int ACCUMULATION = 100;

    private static final int MOST_REPEATS = 30;

    Simulation(SensitivityEquations equations, List<Measurement> data, double tolerance, double maxStep) {
        this(equations, Measurement.sorted(data, equations.initialTime), tolerance, maxStep, MOST_EVALUATIONS);
    }

    /** Takes a number for each measurement, and leaves NaN in the rows that have none. */
    double[] inGivenOrder(RealVector numbers, int rows) {
        double[] ordered = new double[rows];
        Arrays.fill(ordered, Double.NaN);
        for (int i = 0; i < data.size(); i++) {
            ordered[data.get(i).row()] = numbers.getEntry(i);
        }
        return ordered;
    }

    Simulation loosened(double least) {
        return new Simulation(equations, data, Math.max(tolerance, least), maxStep, maxEvaluations);
    }

    Simulation limitedBy(@Nullable FitTrial typical) {
        long limit = Math.max(CHEAP, typical == null ? 0 : MOST_GROWTH_IN_COST * typical.evaluations());
        return new Simulation(equations, data, tolerance, maxStep, (int) Math.min(limit, MOST_EVALUATIONS));
    }

    double dataNorm() {
        return Math.sqrt(data.stream()
                .mapToDouble(m -> Math.pow(m.scale() * m.value(), 2))
                .sum());
    }

    /** The relative error of the computed values and of their derivatives. */
    double accuracy() {
        return ACCUMULATION * tolerance;
    }

    /** The norm of residuals that the error of integration could explain. For data of zeros, the unknowns set the size. */
    double noise(FitTrial trial) {
        double size = dataNorm();
        return accuracy()
                * (size > 0 ? size : trial.jacobian().operate(trial.values()).getNorm());
    }

    /** As {@link #run}, but empty if the run fails. */
    Optional<FitTrial> attempt(double[] values, int count, @Nullable FitTrial near) {
        try {
            return Optional.of(run(values, count, near));
        } catch (MathRuntimeException failed) {
            Checks.notInterrupted(equations.initialTime);
            return Optional.empty();
        }
    }

    /**
     * Compares a run with so many of the earliest measurements. A run that finds a component far smaller than its
     * absolute tolerance assumed is repeated, so that no result depends on units.
     *
     * @param near an earlier trial that suggests the sizes of the components, if there is one
     */
    FitTrial run(double[] values, int count, @Nullable FitTrial near) {
        SensitivityRun run = new SensitivityRun(this, values, count);
        double[] sizes = near != null
                ? near.sizes().toArray()
                : Arrays.stream(run.start).map(y -> y == 0 ? 1 : Math.abs(y)).toArray();
        FitTrial trial = run.integrate(sizes);
        for (int i = 0; i < MOST_REPEATS && run.wasTooCoarse(); i++) {
            run = new SensitivityRun(this, values, count);
            trial = run.integrate(trial.sizes().toArray());
        }
        return trial;
    }
}
