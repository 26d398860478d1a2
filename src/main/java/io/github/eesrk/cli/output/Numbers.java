package io.github.eesrk.cli.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as text, the same in every locale. */
public final class Numbers {

    private Numbers() {}

    /** Such as 9.59e-10, which has three significant digits. */
    public static String scientific(double value, int digits) {
        return String.format(Locale.ROOT, "%." + (digits - 1) + "e", value);
    }

    public static String fixed(double value, int decimals) {
        return String.format(Locale.ROOT, "%." + decimals + "f", value);
    }

    /** At most six significant digits, such as 3.9 for 3.9000000000000004. */
    public static String rounded(double value) {
        return Double.isFinite(value)
                ? plain(new BigDecimal(value).round(new MathContext(6)).doubleValue())
                : plain(value);
    }

    /** Every digit, with an exponent, such as 1e-10 or 2.5e-9. */
    public static String brief(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toString().replace('E', 'e');
    }

    /** Every digit that the value needs and no more, such as 0.025 or 1000000. */
    public static String plain(double value) {
        double size = Math.abs(value);
        if (value == 0 || (size >= 1e-6 && size < 1e12)) {
            return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
        }
        return Double.toString(value);
    }
}
