package io.github.eesrk.scheme;

import java.math.BigDecimal;
import org.hipparchus.util.Precision;

/** Decides whether a family member keeps its orders once its coefficients are doubles. */
final class RoundingGuard {

    /** The most that rounding may do to the two order conditions. */
    private static final double ORDER_TOLERANCE = 1e-10;

    /** The same for the highest condition of antisymmetry, which enters a step with a high power of h. */
    private static final double ANTISYMMETRY_TOLERANCE = 1e-7;

    private RoundingGuard() {}

    static boolean keepsOrders(TwoRegisterForm form, int antisymmetricOrder) {
        // The recurrence on y' = 1 and on y'' = 1, in absolute values, bounds the terms that must cancel.
        double firstRegister = 0;
        double secondRegister = 0;
        double firstSum = 0;
        double secondSum = 0;
        double highestMoment = 0;
        for (int i = 0; i < form.gains().size(); i++) {
            double carry = size(form.carries().get(i));
            double gain = size(form.gains().get(i));
            firstRegister = carry * firstRegister + 1;
            secondRegister = carry * secondRegister + firstSum;
            firstSum += gain * firstRegister;
            secondSum += gain * secondRegister;
            highestMoment += size(form.butcherWeights().get(i))
                    * Math.pow(size(form.nodes().get(i)), antisymmetricOrder - 1.0);
        }
        return Precision.EPSILON * Math.max(firstSum, secondSum) <= ORDER_TOLERANCE
                && Precision.EPSILON * highestMoment <= ANTISYMMETRY_TOLERANCE;
    }

    private static double size(BigDecimal value) {
        return Math.abs(value.doubleValue());
    }
}
