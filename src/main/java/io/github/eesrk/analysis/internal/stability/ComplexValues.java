package io.github.eesrk.analysis.internal.stability;

import io.github.eesrk.analysis.internal.Memo;
import java.math.BigInteger;
import org.hipparchus.complex.Complex;

/** Evaluates a polynomial in doubles where they keep enough digits, and in fixed point where its terms cancel. */
public final class ComplexValues {

    /** The most by which the terms together may exceed their sum, which leaves doubles ten digits. */
    private static final double MOST_CANCELLATION = 1e5;

    private static final int FRACTION_BITS = 80;
    private static final int POINT_BITS = 60;

    private final Polynomial polynomial;
    private final Memo<Integer, Scaled> byExponent = new Memo<>(Scaled::new);

    ComplexValues(Polynomial polynomial) {
        this.polynomial = polynomial;
    }

    public Complex at(Complex z) {
        if (z.isNaN() || z.isInfinite()) {
            return Complex.NaN;
        }
        double size = z.norm();
        int exponent = Math.max(0, Math.getExponent(size) + 1);
        Scaled scaled = byExponent.get(exponent);
        double x = Math.scalb(z.getReal(), -exponent);
        double y = Math.scalb(z.getImaginary(), -exponent);
        double radius = Math.scalb(size, -exponent);
        double real = 0;
        double imaginary = 0;
        double together = 0;
        for (int k = polynomial.degree(); k >= 0; k--) {
            double next = real * x - imaginary * y + scaled.doubles[k];
            imaginary = real * y + imaginary * x;
            real = next;
            together = together * radius + Math.abs(scaled.doubles[k]);
        }
        return together > MOST_CANCELLATION * (Math.abs(real) + Math.abs(imaginary))
                ? scaled.inFixedPoint(x, y)
                : new Complex(real, imaginary);
    }

    /** The terms in z/2^exponent, for the points where that is less than 1 in size. */
    private final class Scaled {

        private final BigInteger[] whole = new BigInteger[polynomial.degree() + 1];
        private final double[] doubles = new double[whole.length];

        Scaled(int exponent) {
            BigInteger power = BigInteger.ONE;
            for (int k = 0; k < whole.length; k++) {
                whole[k] = polynomial
                        .term(k)
                        .shiftLeft(exponent * k + FRACTION_BITS)
                        .divide(power);
                doubles[k] = toDouble(whole[k]);
                power = power.multiply(polynomial.unit());
            }
        }

        Complex inFixedPoint(double x, double y) {
            BigInteger across = BigInteger.valueOf((long) Math.scalb(x, POINT_BITS));
            BigInteger up = BigInteger.valueOf((long) Math.scalb(y, POINT_BITS));
            BigInteger real = BigInteger.ZERO;
            BigInteger imaginary = BigInteger.ZERO;
            for (int k = whole.length - 1; k >= 0; k--) {
                BigInteger next = real.multiply(across).subtract(imaginary.multiply(up));
                imaginary = real.multiply(up).add(imaginary.multiply(across)).shiftRight(POINT_BITS);
                real = next.shiftRight(POINT_BITS).add(whole[k]);
            }
            return new Complex(toDouble(real), toDouble(imaginary));
        }
    }

    private static double toDouble(BigInteger fixed) {
        return Math.scalb(fixed.doubleValue(), -FRACTION_BITS);
    }
}
