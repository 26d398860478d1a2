package io.github.eesrk.scheme;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.internal.Spelling;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the name of a scheme. */
final class SchemeNames {

    /** The forms that {@link EesScheme#name()} gives to members of the families. */
    private static final Pattern FAMILY_MEMBER = Pattern.compile(
            "EES\\(2,(?<antisymmetric>\\d{1,2});(?<blend>BLEND=)?(?<parameter>[^;]+)(?<negative>;-SQRT2)?\\)");

    private SchemeNames() {}

    static EesScheme find(String name) {
        String wanted = name.replaceAll("\\s", "")
                .toUpperCase(Locale.ROOT)
                .replaceFirst("^EES[_-](\\d+)[_-](\\d+)$", "EES($1,$2)");
        Matcher member = FAMILY_MEMBER.matcher(wanted);
        if (member.matches()) {
            return familyMember(member);
        }
        return EesScheme.catalogue().stream()
                .filter(scheme -> scheme.name().equals(wanted))
                .findFirst()
                .orElseThrow(() -> Checks.badArgument("unknown scheme \"" + name + "\"; the catalogue has "
                        + EesScheme.catalogue() + suggestion(name)));
    }

    private static EesScheme familyMember(Matcher name) {
        int antisymmetricOrder = Integer.parseInt(name.group("antisymmetric"));
        double parameter = fraction(name.group("parameter"));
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
        throw Checks.badArgument("'" + name.group() + "' is in no family; they are EES(2,5;x), EES(2,7;x),"
                + " EES(2,7;x;-sqrt2) and EES(2,m;blend=x) with m odd");
    }

    private static double fraction(String text) {
        String[] parts = text.split("/", 2);
        try {
            BigDecimal value = new BigDecimal(parts[0]);
            return (parts.length == 1 ? value : value.divide(new BigDecimal(parts[1]), MathContext.DECIMAL128))
                    .doubleValue();
        } catch (NumberFormatException | ArithmeticException notANumber) {
            throw Checks.badArgument("'" + text + "' is not a finite number such as 0.1 or 1/4");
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
}
