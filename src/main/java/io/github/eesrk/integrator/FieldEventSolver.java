package io.github.eesrk.integrator;

import io.github.eesrk.stepping.internal.FieldNumbers;
import java.util.function.Supplier;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.analysis.CalculusFieldUnivariateFunction;
import org.hipparchus.analysis.solvers.AllowedSolution;
import org.hipparchus.analysis.solvers.BracketedRealFieldUnivariateSolver;
import org.hipparchus.ode.sampling.FieldODEStateInterpolator;

/**
 * Runs the user's root finder for Hipparchus's event search over a field, and mends two things.
 *
 * <ul>
 *   <li>A root finder's iterates have whatever derivatives their arithmetic leaves: after a bisection or a lucky first
 *       guess, those of the step's ends. So it is run on real parts alone, and the derivatives of the event time follow
 *       from g(t) = 0 by the implicit function theorem.
 *   <li>The search compares times as doubles and fails on a bracket or an accuracy narrower than their ulp, so it is
 *       shown neither.
 * </ul>
 *
 * @param <T> the type of the field elements
 */
final class FieldEventSolver<T extends CalculusFieldElement<T>> implements BracketedRealFieldUnivariateSolver<T> {

    /** Each round gains some eight digits in one order of derivatives and makes the next order nearly right. */
    private static final int ROUNDS = 10;

    /** The half-width of the difference that estimates g's slope, as a share of the step. */
    private static final double PROBE = 1e-4;

    private final BracketedRealFieldUnivariateSolver<T> solver;
    private final Supplier<FieldODEStateInterpolator<T>> currentStep;

    /** What a wide number has beyond its real part is digits, not derivatives, and must be kept. */
    private final boolean wide;

    FieldEventSolver(BracketedRealFieldUnivariateSolver<T> solver, Supplier<FieldODEStateInterpolator<T>> currentStep) {
        this.solver = solver;
        this.currentStep = currentStep;
        this.wide = FieldNumbers.isWide(solver.getAbsoluteAccuracy().getField());
    }

    @Override
    public Interval<T> solveInterval(int maxEval, CalculusFieldUnivariateFunction<T> f, T min, T max, T startValue) {
        Interval<T> bracket =
                solver.solveInterval(maxEval, t -> real(f.value(real(t))), real(min), real(max), real(startValue));
        T left = real(bracket.getLeftAbscissa());
        T right = real(bracket.getRightAbscissa());
        double step = stepEnd() - stepStart();
        if (left.getReal() == right.getReal()) {
            // Only the far side moves: the near one is the event.
            left = step > 0 ? left : left.subtract(getAbsoluteAccuracy());
            right = step > 0 ? right.add(getAbsoluteAccuracy()) : right;
        }
        T shift = wide ? left.getField().getZero() : shift(f, step > 0 ? left : right, step);
        return new Interval<>(left.add(shift), real(f.value(left)), right.add(shift), real(f.value(right)));
    }

    /** The addend, without a real part, that rids g of everything but its real part. */
    private T shift(CalculusFieldUnivariateFunction<T> g, T root, double step) {
        T none = root.getField().getZero();
        T atRoot = g.value(root);
        if (atRoot.getAddendum().isZero()) {
            return none;
        }
        double width = Math.max(PROBE * Math.abs(step), 4 * Math.ulp(root.getReal()));
        T before = root.subtract(width);
        T after = root.add(width);
        double rise = g.value(after).getReal() - g.value(before).getReal();
        if (rise == 0 || !Double.isFinite(rise)) {
            return none;
        }
        double slope = rise / after.subtract(before).getReal();
        T shift = none;
        T value = atRoot;
        for (int round = 0; round < ROUNDS; round++) {
            shift = shift.subtract(value.getAddendum().divide(slope));
            value = g.value(root.add(shift));
        }
        // A complex g with a large imaginary part has no root near the real axis: leave its time real.
        return Math.abs(value.getReal() - atRoot.getReal()) <= PROBE * Math.abs(rise) ? shift : none;
    }

    private T real(T value) {
        return wide ? value : value.newInstance(value.getReal());
    }

    private double stepStart() {
        return currentStep.get().getPreviousState().getTime().getReal();
    }

    private double stepEnd() {
        return currentStep.get().getCurrentState().getTime().getReal();
    }

    @Override
    public T solve(int maxEval, CalculusFieldUnivariateFunction<T> f, T min, T max, AllowedSolution allowed) {
        return solveInterval(maxEval, f, min, max).getSide(allowed);
    }

    @Override
    public T solve(int maxEval, CalculusFieldUnivariateFunction<T> f, T min, T max, T start, AllowedSolution allowed) {
        return solveInterval(maxEval, f, min, max, start).getSide(allowed);
    }

    @Override
    public int getMaxEvaluations() {
        return solver.getMaxEvaluations();
    }

    @Override
    public int getEvaluations() {
        return solver.getEvaluations();
    }

    @Override
    public T getAbsoluteAccuracy() {
        T accuracy = solver.getAbsoluteAccuracy();
        double resolution = 2 * Math.max(Math.ulp(stepStart()), Math.ulp(stepEnd()));
        return accuracy.getReal() < resolution ? accuracy.newInstance(resolution) : accuracy;
    }

    @Override
    public T getRelativeAccuracy() {
        return solver.getRelativeAccuracy();
    }

    @Override
    public T getFunctionValueAccuracy() {
        return solver.getFunctionValueAccuracy();
    }
}
