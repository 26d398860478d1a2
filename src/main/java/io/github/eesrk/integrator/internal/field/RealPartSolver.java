package io.github.eesrk.integrator.internal.field;

import io.github.eesrk.stepping.internal.FieldNumbers;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BracketedRealFieldUnivariateSolver;
import org.hipparchus.analysis.solvers.BracketingNthOrderBrentSolver;

/**
 * Runs a field's root finder on real parts alone: its iterates would have whatever derivatives their arithmetic leaves.
 * In a wide field it would look for digits that a real part lacks, so there the superclass stands in.
 *
 * @param <T> the type of the field elements
 */
final class RealPartSolver<T extends CalculusFieldElement<T>> extends BracketingNthOrderBrentSolver {

    private static final int ORDER = 5;

    private final BracketedRealFieldUnivariateSolver<T> solver;
    private final T unit;

    private double left = Double.NaN;
    private double right = Double.NaN;

    RealPartSolver(BracketedRealFieldUnivariateSolver<T> solver) {
        super(0, solver.getAbsoluteAccuracy().getReal(), 0, ORDER);
        this.solver = solver;
        this.unit = solver.getAbsoluteAccuracy().getField().getOne();
    }

    @Override
    public Interval solveInterval(int maxEval, UnivariateFunction f, double min, double max, double start) {
        Interval bracket = FieldNumbers.isWide(unit.getField())
                ? super.solveInterval(maxEval, f, min, max, start)
                : solveInField(maxEval, f, min, max, start);
        left = bracket.getLeftAbscissa();
        right = bracket.getRightAbscissa();
        return bracket;
    }

    /** Whether the time is an end of the last bracket. */
    boolean found(double time) {
        return time == left || time == right;
    }

    private Interval solveInField(int maxEval, UnivariateFunction f, double min, double max, double start) {
        BracketedRealFieldUnivariateSolver.Interval<T> bracket = solver.solveInterval(
                maxEval,
                t -> unit.newInstance(f.value(t.getReal())),
                unit.newInstance(min),
                unit.newInstance(max),
                unit.newInstance(start));
        return new Interval(
                bracket.getLeftAbscissa().getReal(),
                bracket.getLeftValue().getReal(),
                bracket.getRightAbscissa().getReal(),
                bracket.getRightValue().getReal());
    }
}
