package io.github.eesrk.analysis.internal.arithmetic;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;

/** Roots of any degree of positive decimals, to working precision. */
public final class Roots {

    private static final MathContext GUARDED = new MathContext(Estimate.WORKING.getPrecision() + 10);

    /** Each step doubles the dozen digits of the first guess. */
    private static final int NEWTON_STEPS = 5;

    private Roots() {}

    public static BigDecimal of(BigDecimal value, int degree) {
        double logarithm = log10(value) / degree;
        int whole = (int) Math.floor(logarithm);
        BigDecimal root = BigDecimal.valueOf(Math.pow(10, logarithm - whole)).scaleByPowerOfTen(whole);
        for (int step = 0; step < NEWTON_STEPS; step++) {
            BigDecimal excess = root.subtract(value.divide(root.pow(degree - 1, GUARDED), GUARDED));
            root = root.subtract(excess.divide(BigDecimal.valueOf(degree), GUARDED), GUARDED);
        }
        return root.round(Estimate.WORKING);
    }

    /** Good to a dozen digits, even where the value itself is beyond the range of a double. */
    public static double estimate(BigDecimal value, int degree) {
        return Math.pow(10, log10(value) / degree);
    }

    public static BigInteger nearestWhole(BigInteger value, int degree) {
        return of(new BigDecimal(value), degree)
                .setScale(0, RoundingMode.HALF_EVEN)
                .toBigInteger();
    }

    private static double log10(BigDecimal value) {
        int exponent = value.precision() - value.scale();
        return Math.log10(value.scaleByPowerOfTen(-exponent)
                        .round(MathContext.DECIMAL64)
                        .doubleValue())
                + exponent;
    }
}
