package io.github.eesrk.analysis;

import io.github.eesrk.analysis.internal.arithmetic.Entries;
import io.github.eesrk.analysis.internal.arithmetic.Estimate;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;

/** Reads off a decimal's digits, and those of its neighbours in a tableau, how well it is known. */
final class TypedDecimals {

    /** Fractions down to sixty-fourths are typed in full. */
    private static final int SHORT_DENOMINATOR = 64;

    private static final int LONG_PLACES = 8;
    private static final int FEWEST_PADDED_DIGITS = 3;

    private static final int FEWEST_DOUBLE_DIGITS = 15;
    private static final int MOST_DOUBLE_DIGITS = 17;

    private TypedDecimals() {}

    /** Formulas cancel, so a small entry has the round-off of the ordinary numbers that it came from. */
    static double doubleError(double value) {
        return 0x1p-49 * Math.max(Math.abs(value), 0.25);
    }

    /** A whole unit, not a half: people cut digits off as often as they round. */
    static double ownError(BigDecimal value) {
        double unit = Math.max(unit(value.scale()), Double.MIN_NORMAL);
        return mayBeDouble(value) ? unit + doubleError(value.doubleValue()) : unit;
    }

    static boolean looksExact(BigDecimal value) {
        return isShortFraction(value) || isNudged(value);
    }

    /** If every decimal ends in zeros, as 0.1667000000 does, the unit of the place before them; else 0. */
    static double padding(Entries entries) {
        List<BigDecimal> decimals = entries.all()
                .filter(entry -> entry.fraction() == null)
                .map(Estimate::value)
                .toList();
        List<BigDecimal> stripped =
                decimals.stream().map(BigDecimal::stripTrailingZeros).toList();
        int digits = most(stripped, BigDecimal::precision);
        if (digits < FEWEST_PADDED_DIGITS || most(decimals, BigDecimal::precision) < digits + 2) {
            return 0;
        }
        if (stripped.stream()
                        .filter(value -> !isShortFraction(value))
                        .map(BigDecimal::abs)
                        .distinct()
                        .count()
                < 2) {
            return 0; // One such entry is as likely a typo.
        }
        int places = most(stripped, BigDecimal::scale);
        return stripped.stream()
                .mapToDouble(value -> unit(placesIn(value, places, digits)))
                .max()
                .orElse(0);
    }

    /**
     * The reading of each entry in the light of all: the rounded ones show the precision of the table.
     *
     * @param wary whether a short entry near a simple fraction, such as 0.17, is taken to be that fraction rounded
     */
    static UnaryOperator<Coefficient> readTogether(List<Coefficient> entries, boolean wary) {
        List<BigDecimal> rounded = entries.stream()
                .filter(entry -> entry.isTyped() && entry.precision() != Precision.EXACT)
                .map(Coefficient::decimalValue)
                .toList();
        if (rounded.isEmpty()) {
            return UnaryOperator.identity();
        }
        int places = most(rounded, BigDecimal::scale);
        if (shareADenominator(rounded)) {
            return entry -> entry.isTyped() ? Coefficient.ofDecimal(entry.decimalValue(), 0) : entry;
        }
        int digits = most(rounded, BigDecimal::precision);
        boolean doubles = rounded.stream().anyMatch(TypedDecimals::mayBeDouble);
        return entry -> {
            BigDecimal value = entry.decimalValue();
            if (!entry.isTyped() || value.scale() <= 0 || value.signum() == 0) {
                return entry;
            }
            int known = placesIn(value, places, digits);
            // With this many places, an entry shorter than its neighbours was rounded sooner, not stripped of zeros.
            boolean roundedSooner = value.scale() >= Math.min(LONG_PLACES, known - 1);
            if (entry.precision() != Precision.EXACT && (roundedSooner || (wary && isNearASimpleFraction(value)))) {
                known = value.scale();
            }
            double error = unit(Math.max(known, value.scale()));
            return Coefficient.inexact(
                    value, doubles ? error + doubleError(value.doubleValue()) : error, Precision.DECIMAL);
        };
    }

    /** The table has either a fixed number of places or a fixed number of digits; this allows for both. */
    private static int placesIn(BigDecimal value, int places, int digits) {
        return Math.min(places, value.scale() + digits - value.precision());
    }

    /** Such as twenty multiples of 0.0016 = 1/625: rounding gives that in less than one table in a billion. */
    private static boolean shareADenominator(List<BigDecimal> values) {
        int shown = most(values.stream().map(BigDecimal::stripTrailingZeros).toList(), BigDecimal::scale);
        if (shown < 1 || shown >= FEWEST_DOUBLE_DIGITS) {
            return false;
        }
        List<BigInteger> distinct = values.stream()
                .map(value -> value.abs().movePointRight(shown).toBigInteger())
                .distinct()
                .toList();
        BigInteger factor = distinct.stream().reduce(BigInteger.TEN.pow(shown), BigInteger::gcd);
        // A shorter decimal shares the factor in any case.
        long witnesses = distinct.stream()
                .filter(digits -> digits.mod(BigInteger.TEN).signum() != 0)
                .count();
        return (double) witnesses * Math.log10(factor.doubleValue()) > 9;
    }

    private static int most(List<BigDecimal> values, ToIntFunction<BigDecimal> measure) {
        return values.stream().mapToInt(measure).max().orElse(0);
    }

    private static double unit(int places) {
        return Math.pow(10, -places);
    }

    private static boolean isShortFraction(BigDecimal value) {
        BigDecimal stripped = value.stripTrailingZeros();
        BigInteger denominator = Coefficient.fractionOf(stripped).getDenominator();
        return value.precision() == 1
                || denominator.compareTo(BigInteger.valueOf(SHORT_DENOMINATOR)) <= 0
                || denominator.pow(2).compareTo(BigInteger.TEN.pow(stripped.scale())) <= 0;
    }

    /** Such as 0.500001: no rounding gives that, so somebody meant it. Longer ones are the noise of doubles. */
    private static boolean isNudged(BigDecimal value) {
        if (value.scale() < 5 || value.scale() > 12) {
            return false;
        }
        BigDecimal base = value.setScale(value.scale() - 3, RoundingMode.HALF_EVEN);
        return base.precision() > 1
                && isShortFraction(base)
                && value.subtract(base).abs().compareTo(value.ulp()) == 0;
    }

    /** Tells 0.3333 beside 0.166666667, which is rounded, from 0.161 beside it, which has lost its zeros. */
    private static boolean isNearASimpleFraction(BigDecimal value) {
        double unit = unit(value.scale());
        double size = value.doubleValue();
        // Past this denominator, one decimal in thirty would lie near some fraction by chance.
        double largestDenominator = Math.max(6, Math.sqrt(0.05 / unit));
        for (int denominator = 1; denominator <= largestDenominator; denominator++) {
            double multiple = size * denominator;
            if (Math.abs(multiple - Math.rint(multiple)) < 0.99 * unit * denominator) {
                return true;
            }
        }
        return false;
    }

    private static boolean mayBeDouble(BigDecimal value) {
        if (value.precision() <= MOST_DOUBLE_DIGITS) {
            return value.precision() >= FEWEST_DOUBLE_DIGITS;
        }
        double nearest = value.doubleValue();
        return Double.isFinite(nearest)
                && new BigDecimal(nearest, new MathContext(value.precision())).compareTo(value) == 0;
    }
}
