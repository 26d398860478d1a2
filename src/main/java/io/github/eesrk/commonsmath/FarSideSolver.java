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

    private final UnivariateSolver solver;
    private final boolean forward;

    FarSideSolver(UnivariateSolver solver, double convergence, boolean forward) {
        super(convergence, 2);
        this.solver = solver;
        this.forward = forward;
    }

    @Override
    public Interval solveInterval(
            int maxEval, org.hipparchus.analysis.UnivariateFunction g, double min, double max, double start) {
        double farEnd = forward ? max : min;
        // Commons Math's solvers refuse a bracket with no number inside it.
        double root = min < start && start < max ? farRoot(maxEval, g::value, min, max) : farEnd;
        double value = g.value(root);
        return new Interval(root, value, root, value);
    }

    @SuppressWarnings("unchecked") // A UnivariateSolver can bracket no other kind of function.
    private double farRoot(int maxEval, UnivariateFunction g, double min, double max) {
        AllowedSolution side = forward ? AllowedSolution.RIGHT_SIDE : AllowedSolution.LEFT_SIDE;
        if (solver instanceof BracketedUnivariateSolver<?>) {
            return ((BracketedUnivariateSolver<UnivariateFunction>) solver).solve(maxEval, g, min, max, side);
        }
        double root = solver.solve(maxEval, g, min, max);
        PegasusSolver bracketing = new PegasusSolver(solver.getRelativeAccuracy(), solver.getAbsoluteAccuracy());
        return UnivariateSolverUtils.forceSide(maxEval - solver.getEvaluations(), g, bracketing, root, min, max, side);
    }
}
