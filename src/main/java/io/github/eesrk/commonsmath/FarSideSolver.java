package io.github.eesrk.commonsmath;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.AllowedSolution;
import org.apache.commons.math3.analysis.solvers.BracketedUnivariateSolver;
import org.apache.commons.math3.analysis.solvers.PegasusSolver;
import org.apache.commons.math3.analysis.solvers.UnivariateSolver;
import org.apache.commons.math3.analysis.solvers.UnivariateSolverUtils;
import org.hipparchus.analysis.solvers.BracketingNthOrderBrentSolver;

/**
 * Locates an event with the user's Commons Math solver. Commons Math puts an event just past the root, and code
 * written for it relies on that; Hipparchus takes the near end of a bracket. So the bracket returned here is a single
 * point, on the far side. The event search uses nothing else of the superclass but its accuracy.
 */
final class FarSideSolver extends BracketingNthOrderBrentSolver {

    private final EventSettings settings;
    private final boolean forward;

    private double lastRoot = Double.NaN;

    FarSideSolver(EventSettings settings, boolean forward) {
        super(settings.convergence(), 2);
        this.settings = settings;
        this.forward = forward;
    }

    @Override
    public Interval solveInterval(
            int maxEval, org.hipparchus.analysis.UnivariateFunction g, double min, double max, double start) {
        double farEnd = forward ? max : min;
        // Commons Math's solvers refuse a bracket with no number inside it.
        boolean solvable = min < start && start < max;
        lastRoot = solvable && !improvesLastRoot(farEnd)
                ? farRoot(maxEval, forSolver(g::value, farEnd), min, max)
                : farEnd;
        double value = g.value(lastRoot);
        return new Interval(lastRoot, value, lastRoot, value);
    }

    /**
     * A rising g has its event at any zero, so the solver may stop on one. A falling g must pass its zeros, so they are
     * shown as clearly positive.
     */
    private static UnivariateFunction forSolver(UnivariateFunction g, double farEnd) {
        double zero = Math.max(0, -g.value(farEnd));
        return t -> {
            double value = g.value(t);
            return value > 0 && value <= EventAdapter.TRACE ? zero : value;
        };
    }

    /** Drops the last root, which belongs to a trajectory that a reset has left. */
    void forget() {
        lastRoot = Double.NaN;
    }

    /**
     * Hipparchus asks again when another event falls between a root and our answer. That event's time is then a better
     * answer; solving afresh would let two events overtake each other by ever smaller amounts, almost without end.
     */
    private boolean improvesLastRoot(double farEnd) {
        double gain = forward ? lastRoot - farEnd : farEnd - lastRoot;
        return gain >= 0 && gain <= settings.accuracyAt(farEnd);
    }

    @SuppressWarnings("unchecked") // A UnivariateSolver can bracket no other kind of function.
    private double farRoot(int maxEval, UnivariateFunction g, double min, double max) {
        UnivariateSolver solver = settings.solver();
        AllowedSolution side = forward ? AllowedSolution.RIGHT_SIDE : AllowedSolution.LEFT_SIDE;
        if (solver instanceof BracketedUnivariateSolver<?>) {
            return ((BracketedUnivariateSolver<UnivariateFunction>) solver).solve(maxEval, g, min, max, side);
        }
        double root = solver.solve(maxEval, g, min, max);
        PegasusSolver bracketing = new PegasusSolver(solver.getRelativeAccuracy(), solver.getAbsoluteAccuracy());
        return UnivariateSolverUtils.forceSide(maxEval - solver.getEvaluations(), g, bracketing, root, min, max, side);
    }
}
