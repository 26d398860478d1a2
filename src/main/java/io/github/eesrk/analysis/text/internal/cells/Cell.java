package io.github.eesrk.analysis.text.internal.cells;

import static io.github.eesrk.internal.Wording.quoted;

import io.github.eesrk.analysis.Coefficient;
import io.github.eesrk.internal.Checks;
import java.util.regex.Pattern;
import org.hipparchus.exception.MathIllegalArgumentException;

/** One entry of a tableau as it was written, and the line on which it stands. */
public record Cell(int line, String text) {

    /** What may name a row of weights: b, b^T, b*, b2, bhat, \hat{b}_i, b (order 4), weights and the like. */
    private static final Pattern WEIGHT_LABEL = Pattern.compile("(?i)[${ ]*+(?:\\\\[a-z]++[{ ]*+){0,3}"
            + "(?:b[_ -]?(?:hat|star|tilde|bar|emb(?:edded)?|err(?:or)?|alt|low|high|[ijt])?|weights?)"
            + "(?![a-z]).{0,20}");

    private static final Pattern NUMERIC_LETTERS = Pattern.compile("(?i)\\\\[a-z]++|" + Expressions.LIBRARY
            + "(?:d?sqrtl?|cbrt|sin|cos|tan|(?:M_)?pi)|π|(?<=[\\d.])[ed](?=[-+]?\\d)");
    private static final Pattern ZERO = Pattern.compile("(?i)[-+$]?(?:0++[.,]?0*+|\\.0++)(?:[ed][-+]?\\d++|/1)?\\$?");
    private static final Pattern PLAIN_NUMBER = Pattern.compile("[-+\\d./]*+(?:(?<=\\d)[eE][-+]?\\d++)?");
    private static final Pattern LETTER = Pattern.compile("\\p{L}");
    private static final Pattern DIGIT = Pattern.compile("\\d");

    public Cell {
        text = text.strip();
    }

    public static boolean namesWeights(String text) {
        return WEIGHT_LABEL.matcher(text).matches();
    }

    public boolean isBlank() {
        return text.isEmpty();
    }

    public boolean isZero() {
        return isBlank() || ZERO.matcher(text).matches();
    }

    public boolean isWeightLabel() {
        return namesWeights(text);
    }

    public boolean isWord() {
        if (PLAIN_NUMBER.matcher(text).matches()) {
            return false;
        }
        return LETTER.matcher(NUMERIC_LETTERS.matcher(text).replaceAll("")).find();
    }

    /** Whether the writer meant a number, well formed or not. */
    public boolean looksNumeric() {
        return DIGIT.matcher(text).find() && !isWord();
    }

    /** Near enough to choose between readings. */
    public double roughValue() {
        return isBlank()
                ? 0
                : Expressions.evaluate(this, Coefficient::ofDecimal).doubleValue();
    }

    public MathIllegalArgumentException refusal(String cause) {
        return Checks.badLine(line, quoted(text) + " " + cause);
    }
}
