package io.github.eesrk.problems;

import io.github.eesrk.internal.Checks;
import org.hipparchus.util.MathUtils;

/** Solves for the momentum that puts a state at a given energy. */
final class MomentumSolver {

    private MomentumSolver() {}

    /** The energy must be {@code least + (y[momentum] - vertex)² / (2 mass)}, with only {@code least} unknown. */
    static double[] solve(Problem problem, double[] y, int momentum, double vertex, double mass, double energy) {
        double[] moved = y.clone();
        moved[momentum] = vertex;
        double least = problem.energy(moved);
        if (!Double.isFinite(energy) || !(energy >= least)) {
            throw Checks.badArgument("no value of " + problem.componentNames().get(momentum) + " gives the energy "
                    + energy + "; from this point it must be finite and at least " + least);
        }
        moved[momentum] = vertex + Math.sqrt(2 * mass * (energy - least));
        return moved;
    }

    static void checkDimension(Problem problem, double[] y) {
        MathUtils.checkDimension(y.length, problem.getDimension());
    }
}
