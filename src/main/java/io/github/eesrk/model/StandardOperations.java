package io.github.eesrk.model;

import static io.github.eesrk.model.Expression.constant;

import io.github.eesrk.model.internal.graph.Op;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.util.MathUtils;

/** Hipparchus's operations on an {@link Expression}, where the interface's own defaults do not serve. */
abstract class StandardOperations implements CalculusFieldElement<Expression> {

    /** Beyond this, a power of two turns every double into zero or infinity. */
    private static final int LARGEST_SCALE = 2200;

    abstract Expression self();

    @Override
    public Expression add(Expression other) {
        return Expression.apply(Op.ADD, self(), other);
    }

    @Override
    public Expression subtract(Expression other) {
        return Expression.apply(Op.SUBTRACT, self(), other);
    }

    @Override
    public Expression multiply(Expression other) {
        return Expression.apply(Op.MULTIPLY, self(), other);
    }

    @Override
    public Expression divide(Expression other) {
        return Expression.apply(Op.DIVIDE, self(), other);
    }

    @Override
    public Expression pow(Expression other) {
        return Expression.apply(Op.POW, self(), other);
    }

    @Override
    public Expression hypot(Expression other) {
        return Expression.apply(Op.HYPOT, self(), other);
    }

    @Override
    public Expression atan2(Expression other) {
        return Expression.apply(Op.ATAN2, self(), other);
    }

    @Override
    public Expression remainder(Expression other) {
        return Expression.apply(Op.REMAINDER, self(), other);
    }

    @Override
    public Expression copySign(Expression other) {
        return Expression.apply(Op.COPY_SIGN, self(), other);
    }

    @Override
    public Expression remainder(double other) {
        return remainder(constant(other));
    }

    @Override
    public Expression reciprocal() {
        return constant(1).divide(self());
    }

    @Override
    public Expression negate() {
        return Expression.apply(Op.NEGATE, self());
    }

    @Override
    public Expression abs() {
        return Expression.apply(Op.ABS, self());
    }

    @Override
    public Expression sqrt() {
        return Expression.apply(Op.SQRT, self());
    }

    @Override
    public Expression cbrt() {
        return Expression.apply(Op.CBRT, self());
    }

    @Override
    public Expression exp() {
        return Expression.apply(Op.EXP, self());
    }

    @Override
    public Expression expm1() {
        return Expression.apply(Op.EXPM1, self());
    }

    @Override
    public Expression log() {
        return Expression.apply(Op.LOG, self());
    }

    @Override
    public Expression log1p() {
        return Expression.apply(Op.LOG1P, self());
    }

    @Override
    public Expression log10() {
        return Expression.apply(Op.LOG10, self());
    }

    @Override
    public Expression sin() {
        return Expression.apply(Op.SIN, self());
    }

    @Override
    public Expression cos() {
        return Expression.apply(Op.COS, self());
    }

    @Override
    public Expression tan() {
        return Expression.apply(Op.TAN, self());
    }

    @Override
    public Expression asin() {
        return Expression.apply(Op.ASIN, self());
    }

    @Override
    public Expression acos() {
        return Expression.apply(Op.ACOS, self());
    }

    @Override
    public Expression atan() {
        return Expression.apply(Op.ATAN, self());
    }

    @Override
    public Expression sinh() {
        return Expression.apply(Op.SINH, self());
    }

    @Override
    public Expression cosh() {
        return Expression.apply(Op.COSH, self());
    }

    @Override
    public Expression tanh() {
        return Expression.apply(Op.TANH, self());
    }

    @Override
    public Expression asinh() {
        return Expression.apply(Op.ASINH, self());
    }

    @Override
    public Expression acosh() {
        return Expression.apply(Op.ACOSH, self());
    }

    @Override
    public Expression atanh() {
        return Expression.apply(Op.ATANH, self());
    }

    @Override
    public Expression floor() {
        return Expression.apply(Op.FLOOR, self());
    }

    @Override
    public Expression ceil() {
        return Expression.apply(Op.CEIL, self());
    }

    @Override
    public Expression rint() {
        return Expression.apply(Op.RINT, self());
    }

    @Override
    public Expression sign() {
        return Expression.apply(Op.SIGN, self());
    }

    @Override
    public Expression rootN(int n) {
        return switch (n) {
            case 1 -> self();
            case 2 -> sqrt();
            case 3 -> cbrt();
            default -> Expression.apply(Op.ROOT, self(), constant(n));
        };
    }

    @Override
    public Expression scalb(int n) {
        Expression scaled = self();
        // The odd part goes first, so that a result below the normal numbers is rounded once.
        int rest = Math.max(-LARGEST_SCALE, Math.min(n, LARGEST_SCALE));
        for (int part = rest % Double.MIN_EXPONENT; rest != 0; part = Integer.signum(n) * -Double.MIN_EXPONENT) {
            scaled = scaled.multiply(Math.scalb(1.0, part));
            rest -= part;
        }
        return scaled;
    }

    @Override
    public Expression linearCombination(Expression[] a, Expression[] b) {
        MathUtils.checkDimension(a.length, b.length);
        Expression sum = a.length == 0 ? constant(0) : a[0].multiply(b[0]);
        for (int i = 1; i < a.length; i++) {
            sum = sum.add(a[i].multiply(b[i]));
        }
        return sum;
    }

    @Override
    public Expression linearCombination(Expression a1, Expression b1, Expression a2, Expression b2) {
        return a1.multiply(b1).add(a2.multiply(b2));
    }

    @Override
    public Expression linearCombination(
            Expression a1, Expression b1, Expression a2, Expression b2, Expression a3, Expression b3) {
        return linearCombination(a1, b1, a2, b2).add(a3.multiply(b3));
    }

    @Override
    public Expression linearCombination(
            Expression a1,
            Expression b1,
            Expression a2,
            Expression b2,
            Expression a3,
            Expression b3,
            Expression a4,
            Expression b4) {
        return linearCombination(a1, b1, a2, b2, a3, b3).add(a4.multiply(b4));
    }
}
