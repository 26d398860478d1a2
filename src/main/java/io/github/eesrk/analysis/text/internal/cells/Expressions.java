package io.github.eesrk.analysis.text.internal.cells;

import static io.github.eesrk.internal.Checks.badArgument;
import static io.github.eesrk.internal.Checks.badLine;
import static io.github.eesrk.internal.Wording.quoted;

import io.github.eesrk.analysis.Coefficient;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.fraction.BigFraction;

/**
 * Evaluates an entry, in plain or LaTeX notation.
 *
 * <pre>
 * sum     = product { ("+" | "-") product }
 * product = signed { ("*" | "/") signed | power }
 * signed  = ("+" | "-") signed | power
 * power   = atom [ "^" signed ]
 * atom    = number | "(" sum ")" | "{" sum [ "\over" sum ] "}" | root | "\frac" argument argument
 *         | "pi" | ("sin" | "cos" | "tan") atom
 * </pre>
 */
public final class Expressions {

    public static final int MAX_NESTING = 32;

    /** What may stand before a function, as in np.sqrt and std::cos. */
    static final String LIBRARY = "(?:\\b[a-z]++(?:\\.|::))?";

    private static final int MAX_ENTRY_LENGTH = 1000;
    private static final int MAX_EXPONENT = 300;
    private static final int LARGEST_ROOT = 12;
    private static final int MOST_BITS = 8192;

    private static final Pattern TYPESETTING =
            Pattern.compile("\\\\(?:displaystyle|textstyle|scriptstyle|left|right|[bB]igg?[lr]?|q?quad|(?:math)?strut)"
                    + "(?![a-zA-Z])|\\\\[,;:! ]|[$~]");
    private static final Pattern DIGIT_GROUP_GAP = Pattern.compile("(?<=\\d)\\\\,(?=\\d)");
    private static final Pattern DATE =
            Pattern.compile("\\d{1,4}([-/])\\d{1,2}\\1\\d{1,4}|0\\d[-/]\\d++|\\d++[-/]0\\d");
    private static final Pattern THOUSANDS_IN_FRACTION =
            Pattern.compile("(?=.*/).*(?<!\\d)[1-9]\\d{0,2},\\d{3}(?!\\d).*");

    private static final Pattern NUMBER = Pattern.compile("(?<digits>\\d++(?:[.,]\\d++|\\.)?|\\.\\d++)"
            + "(?:[eEdD](?<exponent>[-+]?\\d++))?(?:\\.\\.\\.|\\\\[lc]?dots)?");

    /** Read as one number, so that 1.667×10^-1 keeps the digits that it was typed with. */
    private static final Pattern TIMES_POWER_OF_TEN = Pattern.compile(
            "^([-+]?\\d++[.,]\\d++) *+\\* *+10\\^(?:\\(([-+]?\\d++)\\)|\\{([-+]?\\d++)}|([-+]?\\d++))$");

    private static final Pattern FRACTION = Pattern.compile("\\\\(?:[dtcs]|nice)?frac");
    private static final Pattern NAMED_ROOT = Pattern.compile("(?i)" + LIBRARY + "d?sqrtl?|√");
    private static final Pattern CUBE_ROOT = Pattern.compile("(?i)" + LIBRARY + "cbrt|∛");
    private static final Pattern PI = Pattern.compile("(?i)(?:\\\\|M_|" + LIBRARY + ")pi(?![a-z])|π");
    private static final Pattern CIRCULAR =
            Pattern.compile("(?i)(?:\\\\|" + LIBRARY + ")(sin|cos|tan) *+(?=[(\\[{]|\\\\[dt]?frac)");
    private static final Pattern NAME = Pattern.compile("\\\\?\\p{L}[\\p{L}\\w]*+");
    private static final Pattern FACTOR_START =
            Pattern.compile("(?i)[({√∛π]|\\\\?(?:sqrt|cbrt|sin|cos|tan|pi)|\\\\(?:[dtcs]|nice)?frac");

    private final String text;
    private final Function<BigDecimal, Coefficient> decimals;
    private int position;
    private int depth;

    private Expressions(String text, Function<BigDecimal, Coefficient> decimals) {
        this.text = text;
        this.decimals = decimals;
    }

    /** Whole numbers are exact; {@code decimals} says what any other number stands for. */
    public static Coefficient evaluate(Cell cell, Function<BigDecimal, Coefficient> decimals) {
        try {
            Expressions expression = new Expressions(prepared(cell.text()), decimals);
            Coefficient value = expression.sum();
            if (expression.hasMore()) {
                throw expression.unexpected();
            }
            return value;
        } catch (MathIllegalArgumentException cause) {
            throw badLine(cell.line(), "cannot read " + quoted(cell.text()) + ": " + cause.getMessage(Locale.US));
        }
    }

    /** Removes what only sets LaTeX's spacing and sizes. */
    public static String withoutTypesetting(String text) {
        String joined = DIGIT_GROUP_GAP.matcher(text).replaceAll("");
        return TYPESETTING.matcher(joined).replaceAll(" ").replace("{,}", ",").strip();
    }

    private static String prepared(String entry) {
        if (entry.length() > MAX_ENTRY_LENGTH) {
            throw badArgument("an entry may have at most " + MAX_ENTRY_LENGTH + " characters");
        }
        String text = withoutTypesetting(entry)
                .replaceAll("\\s", " ")
                .replace("**", "^")
                .replace("//", "/")
                .replaceFirst("^=", "");
        if (DATE.matcher(text).matches()) {
            throw badArgument("it looks like a date, which is what a spreadsheet makes of a fraction; type =1/2 there");
        }
        if (THOUSANDS_IN_FRACTION.matcher(text).matches()) {
            throw badArgument("the comma may mark thousands or decimals; leave it out, or write a point");
        }
        return TIMES_POWER_OF_TEN.matcher(text).replaceFirst("$1e$2$3$4");
    }

    private Coefficient sum() {
        Coefficient value = product();
        while (true) {
            if (accept("+")) {
                value = bounded(value.add(product()));
            } else if (accept("-")) {
                value = bounded(value.subtract(product()));
            } else {
                return value;
            }
        }
    }

    private Coefficient product() {
        Coefficient value = signed();
        boolean divided = false;
        while (true) {
            if (accept("*")) {
                value = bounded(value.multiply(signed()));
                divided = false;
            } else if (accept("/")) {
                value = bounded(value.divide(signed()));
                divided = true;
            } else if (at(FACTOR_START).lookingAt()) {
                checkJuxtaposition(divided);
                value = bounded(value.multiply(power()));
            } else {
                return value;
            }
        }
    }

    private void checkJuxtaposition(boolean divided) {
        if (divided) {
            throw badArgument("it is not clear whether " + quoted(text.substring(position))
                    + " multiplies or divides; write * or brackets");
        }
        String before = text.substring(0, position).stripTrailing();
        if (at(FRACTION).lookingAt() && Character.isDigit(before.charAt(before.length() - 1))) {
            throw badArgument("a number before a fraction may be added to it or multiply it; write + or *");
        }
    }

    private Coefficient signed() {
        if (accept("-")) {
            return nested(this::signed).negate();
        }
        return accept("+") ? nested(this::signed) : power();
    }

    private Coefficient power() {
        Coefficient base = atom();
        if (!accept("^")) {
            return base;
        }
        BigFraction exponent = nested(this::signed)
                .fraction()
                .orElseThrow(() -> badArgument("an exponent must be a whole number or a fraction"));
        int times = exponent(exponent.getNumerator());
        if ((long) bits(base) * Math.abs(times) > MOST_BITS) {
            throw tooLong();
        }
        boolean whole = exponent.getDenominator().equals(BigInteger.ONE);
        return bounded((whole ? base : root(base, exponent.getDenominator())).pow(times));
    }

    private Coefficient atom() {
        if (accept("(")) {
            return closedBy(")", nested(this::sum));
        }
        if (accept("[")) {
            return closedBy("]", nested(this::sum));
        }
        if (accept("{")) {
            Coefficient value = nested(this::sum);
            return closedBy("}", accept("\\over") ? bounded(value.divide(nested(this::sum))) : value);
        }
        if (accept(FRACTION)) {
            return bounded(nested(this::argument).divide(nested(this::argument)));
        }
        if (accept("\\sqrt")) {
            Coefficient degree = accept("[") ? closedBy("]", nested(this::sum)) : Coefficient.of(2, 1);
            BigFraction whole = degree.fraction()
                    .filter(BigFraction::isInteger)
                    .orElseThrow(() -> badArgument("the degree of a root must be a whole number"));
            return root(nested(this::argument), whole.getNumerator());
        }
        if (accept(NAMED_ROOT)) {
            return nested(this::atom).sqrt();
        }
        return accept(CUBE_ROOT) ? nested(this::atom).root(3) : circular();
    }

    private Coefficient circular() {
        Matcher function = at(CIRCULAR);
        if (!function.lookingAt()) {
            return accept(PI) ? Coefficient.pi() : number();
        }
        position = function.end();
        Coefficient angle = nested(this::atom);
        return switch (function.group(1).toLowerCase(Locale.ROOT)) {
            case "sin" -> angle.sin();
            case "cos" -> angle.cos();
            default -> angle.sin().divide(angle.cos());
        };
    }

    /** A LaTeX argument without braces is one character, as in {@code \frac12}. */
    private Coefficient argument() {
        boolean digit = hasMore() && text.charAt(position) >= '0' && text.charAt(position) <= '9';
        return digit ? Coefficient.of(text.charAt(position++) - '0', 1) : atom();
    }

    private Coefficient number() {
        Matcher number = at(NUMBER);
        if (!number.lookingAt()) {
            throw unexpected();
        }
        position = number.end();
        String exponent = number.group("exponent");
        BigDecimal value = new BigDecimal(number.group("digits").replace(',', '.'))
                .scaleByPowerOfTen(exponent == null ? 0 : exponent(new BigInteger(exponent)));
        boolean whole = value.stripTrailingZeros().scale() <= 0;
        return bounded(whole ? Coefficient.of(new BigFraction(value.toBigInteger())) : decimals.apply(value));
    }

    private static int exponent(BigInteger exponent) {
        if (exponent.abs().compareTo(BigInteger.valueOf(MAX_EXPONENT)) > 0) {
            throw badArgument("an exponent may be at most " + MAX_EXPONENT + " in size");
        }
        return exponent.intValue();
    }

    private static Coefficient root(Coefficient radicand, BigInteger degree) {
        if (degree.signum() <= 0 || degree.compareTo(BigInteger.valueOf(LARGEST_ROOT)) > 0) {
            throw badArgument("the degree of a root must be from 1 to " + LARGEST_ROOT);
        }
        return radicand.root(degree.intValue());
    }

    /** Stops a short entry from growing into a number that takes for ever to compute. */
    private static Coefficient bounded(Coefficient value) {
        if (bits(value) > MOST_BITS || !Double.isFinite(value.uncertainty())) {
            throw tooLong();
        }
        return value;
    }

    private static int bits(Coefficient value) {
        if (value.fraction().isPresent()) {
            BigFraction exact = value.fraction().get();
            return Math.max(
                    exact.getNumerator().bitLength(), exact.getDenominator().bitLength());
        }
        BigDecimal decimal = value.decimalValue();
        return 4 * Math.abs(decimal.precision() - decimal.scale());
    }

    private static MathIllegalArgumentException tooLong() {
        return badArgument("its value is too large or too small to work with");
    }

    private Coefficient nested(Supplier<Coefficient> part) {
        if (++depth > MAX_NESTING) {
            throw badArgument("it is nested more than " + MAX_NESTING + " deep");
        }
        Coefficient value = part.get();
        depth--;
        return value;
    }

    private Coefficient closedBy(String bracket, Coefficient value) {
        if (!accept(bracket)) {
            throw hasMore() ? unexpected() : badArgument("a closing " + bracket + " is missing");
        }
        return value;
    }

    private MathIllegalArgumentException unexpected() {
        if (!hasMore()) {
            return badArgument("a number is missing");
        }
        String rest = text.substring(position);
        if (rest.contains("\uFFFD")) {
            return badArgument("it has a character that is not UTF-8; save the file as UTF-8");
        }
        if (at(NUMBER).lookingAt()) {
            return badArgument("an operator or a separator is missing before " + quoted(rest));
        }
        Matcher name = at(NAME);
        if (name.lookingAt() && !rest.matches("(?i)nan|inf(?:inity)?|null|none|n/a")) {
            return badArgument(
                    rest.startsWith("(", name.group().length())
                            ? "the only functions are sqrt, cbrt, sin, cos and tan"
                            : quoted(name.group()) + " is not a number; if it is a constant, add a line such as "
                                    + name.group() + " = 1/2");
        }
        return badArgument(
                position == 0
                        ? "it is not a number such as 0.25, 1/4, 2.5e-1 or sqrt(2)/4"
                        : quoted(rest) + " is not part of a number");
    }

    private boolean accept(String token) {
        boolean found = hasMore() && text.startsWith(token, position);
        position += found ? token.length() : 0;
        return found;
    }

    private boolean accept(Pattern token) {
        Matcher matcher = at(token);
        boolean found = matcher.lookingAt();
        position = found ? matcher.end() : position;
        return found;
    }

    private Matcher at(Pattern token) {
        skipSpaces();
        return token.matcher(text).region(position, text.length());
    }

    private boolean hasMore() {
        skipSpaces();
        return position < text.length();
    }

    private void skipSpaces() {
        while (text.startsWith(" ", position)) {
            position++;
        }
    }
}
