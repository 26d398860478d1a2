package io.github.eesrk.analysis;

import static io.github.eesrk.analysis.internal.arithmetic.Estimate.WORKING;
import static io.github.eesrk.analysis.internal.arithmetic.Estimate.WORKING_ERROR;

import io.github.eesrk.analysis.internal.arithmetic.Angles;
import io.github.eesrk.analysis.internal.arithmetic.Estimate;
import io.github.eesrk.analysis.internal.arithmetic.Roots;
import io.github.eesrk.internal.Checks;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Objects;
import java.util.Optional;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A real number that knows how well it is known: an exact fraction, or a value with a bound on its error. Arithmetic
 * stays exact where it can and otherwise carries the bound along. Instances are immutable.
 */
public final class Coefficient {

    /** The exact 0. */
    public static final Coefficient ZERO = of(BigFraction.ZERO);

    /** The exact 1. */
    public static final Coefficient ONE = of(BigFraction.ONE);

    private static final int LARGEST_EXPONENT = 1000;

    /** Null unless exact. */
    private final @Nullable BigFraction fraction;

    /** Null if exact, unless the number stands as it was typed. */
    private final @Nullable BigDecimal decimal;

    private final double uncertainty;
    private final Precision precision;
    private final boolean typed;

    private Coefficient(
            @Nullable BigFraction fraction,
            @Nullable BigDecimal decimal,
            double uncertainty,
            Precision precision,
            boolean typed) {
        this.fraction = fraction;
        this.decimal = decimal;
        this.uncertainty = uncertainty;
        this.precision = precision;
        this.typed = typed;
    }

    /**
     * An exact fraction.
     *
     * @param value the fraction
     * @return the number
     */
    public static Coefficient of(BigFraction value) {
        return new Coefficient(Objects.requireNonNull(value), null, 0, Precision.EXACT, false);
    }

    /**
     * An exact fraction.
     *
     * @param numerator the numerator
     * @param denominator the denominator
     * @return the number
     * @throws MathIllegalArgumentException if the denominator is 0
     */
    public static Coefficient of(long numerator, long denominator) {
        return of(new BigFraction(numerator, denominator));
    }

    /**
     * A double. It is taken to be within 2<sup>-49</sup> max(|value|, 1/4) of the number meant, which allows for the
     * round-off of a short formula. Zero is exact.
     *
     * @param value the double
     * @return the number
     * @throws MathIllegalArgumentException if the value is not finite
     */
    public static Coefficient ofDouble(double value) {
        if (!Double.isFinite(value)) {
            throw Checks.badArgument("a coefficient must be a finite number, not " + value);
        }
        return value == 0 ? ZERO : inexact(new BigDecimal(value), TypedDecimals.doubleError(value), Precision.DOUBLE);
    }

    /**
     * A decimal as somebody typed it. One that is plainly a short fraction, such as 2, 0.5 or 0.9375, is exact. Any
     * other is good to one unit in its last place, and to no more than a double if it could be a printed double.
     *
     * <p>In a {@link Tableau} the typed decimals are read again together: beside 0.166666667, 0.5 means 0.500000000.
     *
     * @param digits the decimal, with the scale that it was typed with
     * @return the number
     * @throws MathIllegalArgumentException if it has more than 1000 decimal places or an exponent above 1000
     */
    public static Coefficient ofDecimal(BigDecimal digits) {
        Checks.inRange("the number of decimal places", digits.scale(), -LARGEST_EXPONENT, LARGEST_EXPONENT);
        return TypedDecimals.looksExact(digits)
                ? new Coefficient(fractionOf(digits), digits, 0, Precision.EXACT, true)
                : new Coefficient(null, digits, TypedDecimals.ownError(digits), Precision.DECIMAL, true);
    }

    /**
     * A decimal with a stated error.
     *
     * @param value the value
     * @param uncertainty the most by which the number meant differs from it; 0 makes it exact
     * @return the number
     * @throws MathIllegalArgumentException if the uncertainty is negative or not finite, or the value has more than
     *     1000 decimal places or an exponent above 1000
     */
    public static Coefficient ofDecimal(BigDecimal value, double uncertainty) {
        Checks.inRange("the number of decimal places", value.scale(), -LARGEST_EXPONENT, LARGEST_EXPONENT);
        if (!Double.isFinite(uncertainty) || uncertainty < 0) {
            throw Checks.badArgument("an uncertainty must be finite and not negative, not " + uncertainty);
        }
        return uncertainty == 0 ? of(fractionOf(value)) : inexact(value, uncertainty, Precision.DECIMAL);
    }

    /** {@return π, in high precision} */
    public static Coefficient pi() {
        return inexact(Angles.PI, WORKING_ERROR, Precision.HIGH);
    }

    /** A result that was worked out from numbers of the given precision. */
    static Coefficient of(Estimate result, Precision source) {
        BigFraction exact = result.fraction();
        return exact != null ? of(exact) : inexact(result.value(), result.error(), source.and(Precision.HIGH));
    }

    static Coefficient inexact(BigDecimal value, double uncertainty, Precision precision) {
        return new Coefficient(null, value, Math.max(uncertainty, Double.MIN_NORMAL), precision, false);
    }

    /** {@return how well the number is known} */
    public Precision precision() {
        return precision;
    }

    /** {@return the most by which the number meant differs from the value; 0 if exact} */
    public double uncertainty() {
        return uncertainty;
    }

    /** {@return the fraction, if the number is exact} */
    public Optional<BigFraction> fraction() {
        return Optional.ofNullable(fraction);
    }

    /** {@return the value as a decimal; a fraction that does not end is rounded to 70 digits} */
    public BigDecimal decimalValue() {
        return decimal != null ? decimal : Estimate.decimalOf(Objects.requireNonNull(fraction));
    }

    /** {@return the nearest double} */
    public double doubleValue() {
        return decimalValue().doubleValue();
    }

    /** {@return whether the number is 0, or cannot be told from 0 at its precision} */
    public boolean vanishes() {
        return fraction != null ? fraction.signum() == 0 : size(decimalValue()) <= uncertainty;
    }

    /**
     * Compares within the uncertainties.
     *
     * @param other another number
     * @return whether the two may be the same number
     */
    public boolean agreesWith(Coefficient other) {
        return subtract(other).vanishes();
    }

    /** {@return the number with the other sign} */
    public Coefficient negate() {
        return new Coefficient(
                fraction == null ? null : fraction.negate(),
                decimal == null ? null : decimal.negate(),
                uncertainty,
                precision,
                typed);
    }

    /**
     * Adds.
     *
     * @param other the other term
     * @return the sum
     */
    public Coefficient add(Coefficient other) {
        if (other.isExactZero() && !typed) {
            return this;
        }
        if (fraction != null && other.fraction != null) {
            return of(fraction.add(other.fraction));
        }
        BigDecimal left = decimalValue();
        BigDecimal right = other.decimalValue();
        double error = uncertainty + other.uncertainty + WORKING_ERROR * (size(left) + size(right));
        return inexact(left.add(right, WORKING), error, precision.and(other.precision));
    }

    /**
     * Subtracts.
     *
     * @param other the number to take away
     * @return the difference
     */
    public Coefficient subtract(Coefficient other) {
        return add(other.negate());
    }

    /**
     * Multiplies.
     *
     * @param other the other factor
     * @return the product
     */
    public Coefficient multiply(Coefficient other) {
        if (isExactZero() || other.isExactZero()) {
            return ZERO;
        }
        if (fraction != null && other.fraction != null) {
            return of(fraction.multiply(other.fraction));
        }
        BigDecimal left = decimalValue();
        BigDecimal right = other.decimalValue();
        double leftSize = size(left);
        double rightSize = size(right);
        double error = leftSize * (other.uncertainty + WORKING_ERROR * rightSize)
                + uncertainty * (rightSize + other.uncertainty);
        return inexact(left.multiply(right, WORKING), error, precision.and(other.precision));
    }

    /**
     * Divides.
     *
     * @param other the divisor
     * @return the quotient
     * @throws MathIllegalArgumentException if the divisor {@linkplain #vanishes() vanishes}
     */
    public Coefficient divide(Coefficient other) {
        if (other.vanishes()) {
            throw Checks.badArgument("division by zero");
        }
        if (other.fraction != null) {
            return multiply(of(other.fraction.reciprocal()));
        }
        double size = size(other.decimalValue());
        double error = (other.uncertainty / (size - other.uncertainty) + WORKING_ERROR) / size;
        return multiply(inexact(BigDecimal.ONE.divide(other.decimalValue(), WORKING), error, other.precision));
    }

    /**
     * Raises to a whole power.
     *
     * @param exponent from -1000 to 1000
     * @return the power
     * @throws MathIllegalArgumentException if the exponent is out of range, or negative on a number that vanishes
     */
    public Coefficient pow(int exponent) {
        Checks.inRange("an exponent", exponent, -LARGEST_EXPONENT, LARGEST_EXPONENT);
        if (exponent <= 0) {
            return exponent == 0 ? ONE : ONE.divide(pow(-exponent));
        }
        Coefficient half = pow(exponent / 2);
        return exponent % 2 == 0 ? half.multiply(half) : half.multiply(half).multiply(this);
    }

    /**
     * Takes the square root.
     *
     * @return the root, exact if it is rational
     * @throws MathIllegalArgumentException if the number is negative
     */
    public Coefficient sqrt() {
        return root(2);
    }

    /**
     * Takes a real root.
     *
     * @param degree from 1 to 1000
     * @return the root, exact if it is a fraction whose terms have fewer than 60 digits
     * @throws MathIllegalArgumentException if the degree is out of range, or even on a negative number
     */
    public Coefficient root(int degree) {
        Checks.inRange("the degree of a root", degree, 1, LARGEST_EXPONENT);
        BigDecimal value = decimalValue();
        if (vanishes()) {
            return fraction != null
                    ? ZERO
                    : inexact(BigDecimal.ZERO, Math.pow(2 * uncertainty, 1.0 / degree), precision);
        }
        if (value.signum() < 0) {
            if (degree % 2 == 0) {
                throw Checks.badArgument("the negative number " + this + " has no real root of degree " + degree);
            }
            return negate().root(degree).negate();
        }
        if (fraction != null) {
            BigInteger top = Roots.nearestWhole(fraction.getNumerator(), degree);
            BigInteger bottom = Roots.nearestWhole(fraction.getDenominator(), degree);
            if (top.pow(degree).equals(fraction.getNumerator())
                    && bottom.pow(degree).equals(fraction.getDenominator())) {
                return of(new BigFraction(top, bottom));
            }
        }
        BigDecimal root = Roots.of(value, degree);
        double relativeError = fraction != null ? 0 : -Math.expm1(Math.log1p(-uncertainty / size(value)) / degree);
        return inexact(root, size(root) * (relativeError + WORKING_ERROR), precision.and(Precision.HIGH));
    }

    /** {@return the sine of this many radians, in high precision at best} */
    public Coefficient sin() {
        return ofAngle(Angles.sin(decimalValue()));
    }

    /** {@return the cosine of this many radians, in high precision at best} */
    public Coefficient cos() {
        return ofAngle(Angles.cos(decimalValue()));
    }

    private Coefficient ofAngle(BigDecimal value) {
        return inexact(value, Math.min(2, uncertainty + WORKING_ERROR * (1 + size())), precision.and(Precision.HIGH));
    }

    /** Equal numbers have the same value and the same uncertainty. See also {@link #agreesWith}. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Coefficient that
                && Objects.equals(fraction, that.fraction)
                && Double.compare(uncertainty, that.uncertainty) == 0
                && (fraction != null || decimalValue().compareTo(that.decimalValue()) == 0);
    }

    @Override
    public int hashCode() {
        return fraction != null ? fraction.hashCode() : Double.hashCode(doubleValue());
    }

    /** {@return a fraction such as -5/48, or the value to at most 17 digits} */
    @Override
    public String toString() {
        return fraction != null
                ? fraction.toString().replace(" ", "")
                : decimalValue().round(new MathContext(17)).stripTrailingZeros().toString();
    }

    private boolean isExactZero() {
        return fraction != null && fraction.signum() == 0;
    }

    /** The absolute value, to within a few units in the last place of a double. */
    double size() {
        return size(decimalValue());
    }

    Estimate estimate() {
        return new Estimate(fraction, decimalValue(), uncertainty);
    }

    /** Whether this is a decimal as typed, untouched by arithmetic. */
    boolean isTyped() {
        return typed;
    }

    static BigFraction fractionOf(BigDecimal value) {
        BigDecimal scaled = value.setScale(Math.max(0, value.scale()));
        return new BigFraction(scaled.unscaledValue(), BigInteger.TEN.pow(scaled.scale()));
    }

    /** The absolute value, near enough for an error bound, without the slow exact conversion where it can. */
    private static double size(BigDecimal value) {
        BigInteger digits = value.unscaledValue();
        return digits.bitLength() < 900 && Math.abs(value.scale()) < 300
                ? Math.abs(digits.doubleValue()) * Math.pow(10, -value.scale())
                : Math.abs(value.doubleValue());
    }
}
