package io.github.eesrk.cli.input;

import io.github.eesrk.dynamics.Range;
import io.github.eesrk.model.text.FormulaReader;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hipparchus.exception.MathIllegalArgumentException;
import picocli.CommandLine.TypeConversionException;

/** Reads option values. {@code Main} registers these for every option of their types. */
public final class Converters {

    private static final Pattern RANGE = Pattern.compile("([^=:]+)=([^=:]+):([^=:]+)");

    private Converters() {}

    /** A finite decimal such as 1e6, or a fraction such as 1/40. */
    public static double number(String text) {
        String[] parts = text.split("/", 2);
        try {
            BigDecimal value = new BigDecimal(parts[0].strip());
            if (parts.length == 2) {
                value = value.divide(new BigDecimal(parts[1].strip()), MathContext.DECIMAL128);
            }
            if (Double.isInfinite(value.doubleValue())) {
                throw new TypeConversionException("'" + text + "' is too large");
            }
            return value.doubleValue();
        } catch (NumberFormatException | ArithmeticException notANumber) {
            throw new TypeConversionException("'" + text + "' is not a finite number such as 0.025, 1e6 or 1/40");
        }
    }

    /** A {@link #number}, or a formula such as 2*pi. */
    public static double formula(String text) {
        try {
            return number(text);
        } catch (TypeConversionException notPlain) {
            try {
                return FormulaReader.number(text);
            } catch (MathIllegalArgumentException refused) {
                throw new TypeConversionException(
                        "'" + text + "' is not a finite number such as 0.025, 1e6, 1/40 or 2*pi");
            }
        }
    }

    /** Such as x=-1:1. */
    public static Range range(String text) {
        Matcher parts = RANGE.matcher(text);
        if (!parts.matches()) {
            throw new TypeConversionException("'" + text + "' is not a range such as x=-1:1");
        }
        return new Range(parts.group(1).strip(), formula(parts.group(2)), formula(parts.group(3)));
    }
}
