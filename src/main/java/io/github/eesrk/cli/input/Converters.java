package io.github.eesrk.cli.input;

import io.github.eesrk.cli.output.FailureReporter;
import io.github.eesrk.internal.Spelling;
import io.github.eesrk.scheme.EesScheme;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hipparchus.exception.MathIllegalArgumentException;
import picocli.CommandLine.TypeConversionException;

/** Reads option values. {@code Main} registers these for every {@code double} and {@code EesScheme} option. */
public final class Converters {

    /** The forms that {@link EesScheme#name()} gives to members of the families. */
    private static final Pattern FAMILY_MEMBER = Pattern.compile(
            "EES\\(2,(?<antisymmetric>\\d{1,2});(?<blend>blend=)?(?<parameter>[^;]+)(?<negative>;-sqrt2)?\\)",
            Pattern.CASE_INSENSITIVE);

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

    /** A catalogue name, or a member of a family: EES(2,5;1/4), EES(2,7;0.1;-sqrt2), EES(2,9;blend=1). */
    public static EesScheme scheme(String text) {
        Matcher member = FAMILY_MEMBER.matcher(text.replaceAll("\\s", ""));
        try {
            return member.matches() ? familyMember(member) : EesScheme.named(text);
        } catch (MathIllegalArgumentException refused) {
            throw new TypeConversionException(
                    FailureReporter.describe(refused) + (member.matches() ? "" : suggestion(text)));
        }
    }

    /** Compares without the punctuation, in which most slips lie. */
    private static String suggestion(String text) {
        Map<String, String> names = new LinkedHashMap<>();
        for (EesScheme scheme : EesScheme.catalogue()) {
            names.put(bare(scheme.name()), scheme.name().replaceAll("[(,]", "_").replace(")", ""));
        }
        String typed = bare(text);
        return Spelling.closest(typed.matches("\\d+") ? "EES" + typed : typed, names.keySet())
                .map(meant -> "; did you mean " + names.get(meant) + "?")
                .orElse("");
    }

    private static String bare(String name) {
        return name.replaceAll("[^\\p{Alnum}]", "");
    }

    private static EesScheme familyMember(Matcher name) {
        int antisymmetricOrder = Integer.parseInt(name.group("antisymmetric"));
        double parameter = number(name.group("parameter"));
        boolean blended = name.group("blend") != null;
        boolean negative = name.group("negative") != null;
        if (blended && !negative && antisymmetricOrder % 2 == 1) {
            return EesScheme.secondOrder((antisymmetricOrder + 1) / 2, parameter);
        }
        if (!blended && !negative && antisymmetricOrder == 5) {
            return EesScheme.ees25(parameter);
        }
        if (!blended && antisymmetricOrder == 7) {
            return EesScheme.ees27(parameter, negative ? EesScheme.Root.NEGATIVE : EesScheme.Root.POSITIVE);
        }
        throw new TypeConversionException("'" + name.group() + "' is in no family; they are EES(2,5;x), EES(2,7;x),"
                + " EES(2,7;x;-sqrt2) and EES(2,m;blend=x) with m odd");
    }
}
