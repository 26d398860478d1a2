package io.github.eesrk.analysis;

import io.github.eesrk.analysis.internal.conditions.ElementaryWeights;
import io.github.eesrk.analysis.internal.conditions.OrderConditions;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.scheme.EesScheme;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.exception.MathIllegalArgumentException;

/** The search of arXiv:2507.21006 for the best member of a one-parameter family of schemes. */
public final class FamilySearch {

    private static final int GRID_INTERVALS = 200;
    private static final double GOLDEN_SECTION = (3 - Math.sqrt(5)) / 2;

    /** Enough to shrink two grid intervals to the last digit of the range. */
    private static final int REFINEMENTS = 70;

    /**
     * The best member that a search found.
     *
     * @param parameter its parameter
     * @param objective its {@linkplain FamilySearch#objective objective}
     */
    public record Optimum(double parameter, double objective) {}

    private FamilySearch() {}

    /**
     * Measures a scheme's leading errors.
     *
     * @param scheme an EES(p,m) scheme
     * @return the sum of |ψ(τ) - 1/τ!| over order p + 1 and of |ψ(τ⁺)| over order m + 1
     * @throws MathIllegalArgumentException if m + 1 is above {@value RootedTree#MAX_ORDER}
     */
    public static double objective(EesScheme scheme) {
        Checks.inRange("the antisymmetric order", scheme.antisymmetricOrder(), 1, RootedTree.MAX_ORDER - 1);
        ElementaryWeights<?> weights = ElementaryWeights.of(Tableau.of(scheme).estimates());
        return sum(new OrderConditions.Classical<>(weights), scheme.order() + 1)
                + sum(new OrderConditions.Antisymmetric<>(weights.roundTrip()), scheme.antisymmetricOrder() + 1);
    }

    /**
     * Minimises the objective. It has poles and kinks, so the search scans 200 intervals and then narrows every dip by
     * golden sections. A dip narrower than an interval may be missed.
     *
     * @param family such as {@code EesScheme::ees25}; parameters that it refuses, as at a pole, are passed over
     * @param from the least parameter
     * @param to the greatest parameter
     * @return the best member
     * @throws MathIllegalArgumentException if the range is empty or not finite, or the family refuses all of it
     */
    public static Optimum best(DoubleFunction<EesScheme> family, double from, double to) {
        if (!Double.isFinite(to - from) || from >= to) {
            throw Checks.badArgument("a search needs a finite range with from < to, not " + from + " to " + to);
        }
        DoubleUnaryOperator objective = x -> objectiveOfMember(family, x);
        Optimum[] grid = new Optimum[GRID_INTERVALS + 1];
        for (int i = 0; i <= GRID_INTERVALS; i++) {
            grid[i] = probe(objective, Math.min(to, from + (to - from) / GRID_INTERVALS * i));
        }
        Optimum best = new Optimum(from, Double.POSITIVE_INFINITY);
        for (int i = 0; i <= GRID_INTERVALS; i++) {
            Optimum left = grid[Math.max(i - 1, 0)];
            Optimum right = grid[Math.min(i + 1, GRID_INTERVALS)];
            if (Double.isFinite(grid[i].objective())
                    && grid[i].objective() <= Math.min(left.objective(), right.objective())) {
                Optimum dip = narrow(objective, left.parameter(), grid[i], right.parameter());
                best = dip.objective() < best.objective() ? dip : best;
            }
        }
        if (Double.isInfinite(best.objective())) {
            throw Checks.badArgument("the family has no member from " + from + " to " + to);
        }
        return best;
    }

    /** Hipparchus keeps its optimisers in a module that a user of this library does not have. */
    private static Optimum narrow(DoubleUnaryOperator objective, double from, Optimum start, double to) {
        double near = from;
        double far = to;
        Optimum best = start;
        for (int step = 0; step < REFINEMENTS; step++) {
            if (Math.abs(near - best.parameter()) > Math.abs(far - best.parameter())) {
                double wider = near;
                near = far;
                far = wider;
            }
            Optimum trial = probe(objective, best.parameter() + GOLDEN_SECTION * (far - best.parameter()));
            if (trial.objective() < best.objective()) {
                near = best.parameter();
                best = trial;
            } else {
                far = trial.parameter();
            }
        }
        return best;
    }

    private static Optimum probe(DoubleUnaryOperator objective, double x) {
        return new Optimum(x, objective.applyAsDouble(x));
    }

    private static double objectiveOfMember(DoubleFunction<EesScheme> family, double x) {
        EesScheme member;
        try {
            member = family.apply(x);
        } catch (MathIllegalArgumentException pole) {
            return Double.POSITIVE_INFINITY;
        }
        return objective(member);
    }

    private static double sum(OrderConditions conditions, int order) {
        return conditions
                .ofOrder(order)
                .mapToDouble(OrderConditions.Residual::size)
                .sum();
    }
}
