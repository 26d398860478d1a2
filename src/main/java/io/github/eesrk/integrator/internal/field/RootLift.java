package io.github.eesrk.integrator.internal.field;

import java.util.function.UnaryOperator;
import org.hipparchus.CalculusFieldElement;

/**
 * Turns a root of g's real part into a root of g, by Newton's method with a fixed derivative. That gives a time its
 * derivatives, as the implicit function theorem would, or its further digits.
 */
final class RootLift {

    /** Each round gains some eight digits, in one order of derivatives, and makes the next order nearly right. */
    private static final int ROUNDS = 10;

    /** The half-width of the difference that estimates g's derivative, as a fraction of the step. */
    private static final double PROBE = 1e-4;

    private RootLift() {}

    /** The addend to the root that rids g of the given part of its value, or zero where there is no such addend. */
    static <T extends CalculusFieldElement<T>> T shift(
            UnaryOperator<T> g, UnaryOperator<T> unwanted, T root, double stepSize) {
        T none = root.getField().getZero();
        T atRoot = g.apply(root);
        if (unwanted.apply(atRoot).isZero()) {
            return none;
        }
        double width = Math.max(PROBE * Math.abs(stepSize), 4 * Math.ulp(root.getReal()));
        T before = root.subtract(width);
        T after = root.add(width);
        double rise = g.apply(after).getReal() - g.apply(before).getReal();
        if (rise == 0 || !Double.isFinite(rise)) {
            return none;
        }
        double derivative = rise / after.subtract(before).getReal();
        T shift = none;
        T value = atRoot;
        for (int round = 0; round < ROUNDS; round++) {
            shift = shift.subtract(unwanted.apply(value).divide(derivative));
            value = g.apply(root.add(shift));
        }
        // A g that jumps has no root, and a complex one with a large imaginary part has none near the real axis.
        boolean near = Math.abs(value.getReal() - atRoot.getReal()) <= PROBE * Math.abs(rise)
                && Math.abs(shift.getReal()) <= 16 * Math.ulp(Math.abs(root.getReal()) + Math.abs(stepSize));
        return near ? shift : none;
    }
}
