package io.github.eesrk.integrator;

import java.util.function.DoubleSupplier;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.analysis.CalculusFieldUnivariateFunction;
import org.hipparchus.analysis.solvers.AllowedSolution;
import org.hipparchus.analysis.solvers.BracketedRealFieldUnivariateSolver;

/**
 * Gives an event time its true derivatives. A root finder's iterates have whatever derivatives their arithmetic
 * leaves: after a bisection or a lucky first guess, those of the step's ends. So the user's solver is run on real parts
 * alone, and the rest follows from g(t) = 0 by the implicit function theorem.
 *
 * @param <T> the type of the field elements, whose real part must be a whole double
 */
final class DifferentiatingSolver<T extends CalculusFieldElement<T>> implements BracketedRealFieldUnivariateSolver<T> {

    /** Each round gains some eight digits in one order of derivatives and makes the next order nearly right. */
    private static final int ROUNDS = 10;

    /** The half-width of the difference that estimates g's slope, as a share of the step. */
    private static final double PROBE = 1e-4;

    private final BracketedRealFieldUnivariateSolver<T> solver;
    private final DoubleSupplier signedStep;

    DifferentiatingSolver(BracketedRealFieldUnivariateSolver<T> solver, DoubleSupplier signedStep) {
        this.solver = solver;
        this.signedStep = signedStep;
    }

    @Override
    public Interval<T> solveInterval(int maxEval, CalculusFieldUnivariateFunction<T> f, T min, T max, T startValue) {
        Interval<T> bracket =
                solver.solveInterval(maxEval, t -> real(f.value(real(t))), real(min), real(max), real(startValue));
        T left = real(bracket.getLeftAbscissa());
        T right = real(bracket.getRightAbscissa());
        double step = signedStep.getAsDouble();
        if (left.getReal() == right.getReal()) {
            // An exact root. Hipparchus would look one ulp past it, where g may still round to zero.
            double past = Math.max(getAbsoluteAccuracy().getReal(), Math.ulp(left.getReal()));
            left = step > 0 ? left : left.subtract(past);
            right = step > 0 ? right.add(past) : right;
        }
        T shift = shift(f, step > 0 ? left : right, step);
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
        return value.newInstance(value.getReal());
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
        return solver.getAbsoluteAccuracy();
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
