package io.github.eesrk.scheme;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * An 80-digit number, in which the coefficient formulas read as they are printed. Hipparchus's {@code Dfp} would do,
 * but its first use computes 200-digit constants, a delay that every user of the catalogue would pay.
 */
record Real(BigDecimal value) {

    private static final MathContext WORKING = new MathContext(80);

    static final Real ZERO = of(0);
    static final Real ONE = of(1);
    static final Real PI = of("3.1415926535897932384626433832795028841971693993751058209749445923078164062862090");

    /** Reads a double as the decimal that the user typed, so that 0.1 is one tenth to every digit. */
    static Real of(double value) {
        return new Real(BigDecimal.valueOf(value));
    }

    static Real of(String digits) {
        return new Real(new BigDecimal(digits));
    }

    Real plus(Real other) {
        return new Real(value.add(other.value, WORKING));
    }

    Real plus(double other) {
        return plus(of(other));
    }

    Real minus(Real other) {
        return plus(other.negate());
    }

    Real minus(double other) {
        return minus(of(other));
    }

    Real times(Real other) {
        return new Real(value.multiply(other.value, WORKING));
    }

    Real times(double other) {
        return times(of(other));
    }

    Real over(Real other) {
        return new Real(value.divide(other.value, WORKING));
    }

    Real over(double other) {
        return over(of(other));
    }

    Real negate() {
        return new Real(value.negate());
    }

    Real sqrt() {
        return new Real(value.sqrt(WORKING));
    }

    /** The cosine by its series, whose 32 terms reach working precision for angles up to 1. */
    Real cos() {
        Real square = times(this);
        Real sum = ONE;
        for (int n = 64; n > 0; n -= 2) {
            sum = ONE.minus(sum.times(square).over(n * (n - 1.0)));
        }
        return sum;
    }
}
