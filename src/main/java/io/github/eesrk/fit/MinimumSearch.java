package io.github.eesrk.fit;

import io.github.eesrk.internal.Checks;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import org.hipparchus.exception.MathRuntimeException;
import org.jspecify.annotations.Nullable;

/**
 * Looks for the least sum of squares from a poor guess. Over a long span, and above all for an oscillation, that sum
 * has many local minima, while over a short one it has few. So after a descent on all the data, others fit the earliest
 * data first and take in the rest by stages, until two of them reach the same minimum.
 */
final class MinimumSearch {

    /**
     * @param growth the factor by which each stage adds data; if it is infinite, there are no stages
     * @param penalty keeps the unknowns that a few data leave open from straying
     */
    private record Plan(double growth, boolean keepsSigns, double penalty) {}

    private static final List<Plan> PLANS = List.of(
            new Plan(Double.POSITIVE_INFINITY, false, 0),
            new Plan(1.5, true, 0.03),
            new Plan(1.5, true, 0.3),
            new Plan(2, false, 0.03));

    /** The tolerance of the runs, and of the sum of squares, until the best minimum is refined. */
    private static final double ROUGH = 1e-6;

    /** Sums of squares within this fraction count as equal: at the end of a stage, and between two minima. */
    private static final double SAME = 1e-3;

    private static final int DECADES = 9;
    private static final int ITERATIONS_OF_A_STAGE = 20;
    private static final int ITERATIONS_OF_A_PLAN = 100;

    private final Simulation precise;
    private final double[] guess;
    private final int maxIterations;
    private final DoubleConsumer progress;
    private int iterations;

    MinimumSearch(Simulation precise, int maxIterations, DoubleConsumer progress) {
        this.precise = precise;
        this.guess = precise.equations().guess();
        this.maxIterations = maxIterations;
        this.progress = progress;
    }

    int iterations() {
        return iterations;
    }

    FitTrial run() {
        int count = precise.data().size();
        Simulation rough = precise.loosened(ROUGH);
        FitTrial best = rough.attempt(guess, count, null).orElse(null);
        rough = rough.limitedBy(best);
        for (int i = 0; i < PLANS.size() && iterations < maxIterations; i++) {
            FitTrial found = follow(rough, PLANS.get(i)).orElse(null);
            if (found == null) {
                continue;
            }
            double margin = SAME * found.norm() + rough.noise(found);
            boolean confirmed = i > 0 && best != null && Math.abs(found.norm() - best.norm()) <= margin;
            best = best == null || i == 0 || found.norm() < best.norm() - margin ? found : best;
            if (confirmed || best.norm() <= rough.noise(best)) {
                break;
            }
        }
        for (int k = 0; k < guess.length && best != null; k++) {
            best = leavePlateau(rough, best, k);
        }
        FitTrial start = preciseRun(best);
        return descend(precise.limitedBy(start), start, PLANS.get(0), maxIterations, Descent.FINEST);
    }

    /** A rate so large that all is over before the first measurement has no effect, until it is made smaller. */
    private FitTrial leavePlateau(Simulation simulation, FitTrial best, int k) {
        double[] values = best.values().toArray();
        double lower = simulation.equations().unknowns.get(k).lower();
        double upper = simulation.equations().unknowns.get(k).upper();
        FitTrial moved = best;
        for (int i = 0; i < DECADES && iterations < maxIterations && !moved.dependsOn(k); i++) {
            values[k] = Math.max(lower, Math.min(upper, values[k] / 10));
            moved = simulation.attempt(values, best.count(), best).orElse(best);
        }
        if (best.dependsOn(k) || !moved.dependsOn(k)) {
            return best;
        }
        FitTrial found = descend(simulation, moved, new Plan(1, true, 0), ITERATIONS_OF_A_PLAN, ROUGH);
        return found.norm() < best.norm() ? found : best;
    }

    private FitTrial preciseRun(@Nullable FitTrial best) {
        try {
            return precise.run(
                    best == null ? guess : best.values().toArray(),
                    precise.data().size(),
                    best);
        } catch (MathRuntimeException failed) {
            String where = best == null ? "at the guess, and no better values were found" : "at the best values found";
            MathRuntimeException explained = Checks.failedRun("the run fails " + where + ": " + failed.getMessage());
            explained.initCause(failed);
            throw explained;
        }
    }

    private Optional<FitTrial> follow(Simulation simulation, Plan plan) {
        int all = simulation.data().size();
        FitTrial last = null;
        int count = Double.isFinite(plan.growth) ? guess.length : all;
        for (; count < all && iterations < maxIterations; count = (int) Math.ceil(count * plan.growth)) {
            last = extend(simulation, last, count)
                    .map(start -> descend(simulation, start, plan, ITERATIONS_OF_A_STAGE, SAME))
                    .orElse(last);
        }
        return extend(simulation, last, all)
                .map(start -> descend(simulation, start, PLANS.get(0), ITERATIONS_OF_A_PLAN, ROUGH));
    }

    /** Values that suit the early data may blow up later. The stage then starts from the guess again. */
    private Optional<FitTrial> extend(Simulation simulation, @Nullable FitTrial last, int count) {
        return Optional.ofNullable(last)
                .flatMap(trial -> simulation.attempt(trial.values().toArray(), count, trial))
                .or(() -> simulation.attempt(guess, count, null));
    }

    private FitTrial descend(Simulation simulation, FitTrial start, Plan plan, int most, double tolerance) {
        long end = Math.min(maxIterations, (long) iterations + most);
        BooleanSupplier mustStop = () -> {
            iterations++;
            // How many it will take is not known, so the fraction only approaches 1.
            progress.accept(iterations / (iterations + (double) ITERATIONS_OF_A_PLAN));
            return iterations >= end;
        };
        return iterations >= end || start.norm() == 0
                ? start
                : new Descent(simulation, start, plan.keepsSigns, plan.penalty).run(tolerance, mustStop);
    }
}
