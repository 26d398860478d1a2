package io.github.eesrk.analysis.internal.arithmetic;

import java.math.BigDecimal;
import java.math.MathContext;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A number with a bound on its error.
 *
 * @param fraction null unless the number is exact
 */
public record Estimate(@Nullable BigFraction fraction, BigDecimal value, double error) {

    public static final MathContext WORKING = new MathContext(70);
    public static final double WORKING_ERROR = 1e-68;

    public Estimate(BigDecimal value, double error) {
        this(null, value, error);
    }

    public Estimate(BigFraction fraction) {
        this(fraction, decimalOf(fraction), 0);
    }

    public static BigDecimal decimalOf(BigFraction fraction) {
        return new BigDecimal(fraction.getNumerator()).divide(new BigDecimal(fraction.getDenominator()), WORKING);
    }

    public boolean isExactZero() {
        return fraction != null && fraction.signum() == 0;
    }

    public Estimate over(long divisor) {
        return fraction != null
                ? new Estimate(fraction.divide(divisor))
                : new Estimate(value.divide(BigDecimal.valueOf(divisor), WORKING), error / Math.abs((double) divisor));
    }

    /** A fraction stops being exact. Zero stays as it is. */
    Estimate blurred(double leastError) {
        double roundOff = WORKING_ERROR * Math.abs(value.doubleValue());
        return isExactZero() ? this : new Estimate(value, Math.max(error, Math.max(leastError, roundOff)));
    }
}
