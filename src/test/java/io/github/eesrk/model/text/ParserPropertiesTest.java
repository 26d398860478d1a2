package io.github.eesrk.model.text;

import static io.github.eesrk.model.text.Texts.initialRates;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.Objects;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.exception.MathIllegalArgumentException;

class ParserPropertiesTest {

    private static final double X = 0.75;
    private static final double A = -1.5;

    /** A formula with as few brackets as XPPAUT needs, the rank of its outermost operator, and its value. */
    record Term(String text, int rank, double value) {

        String atLeast(int needed) {
            return rank >= needed ? text : "(" + text + ")";
        }
    }

    @Provide
    Arbitrary<Term> terms() {
        return terms(4);
    }

    private static Arbitrary<Term> terms(int depth) {
        Arbitrary<Term> leaves = Arbitraries.of(
                new Term("x", 3, X),
                new Term("a", 3, A),
                new Term("2", 3, 2),
                new Term(".5e1", 3, 5),
                new Term("t", 3, 0));
        if (depth == 0) {
            return leaves;
        }
        Arbitrary<Term> smaller = terms(depth - 1);
        Arbitrary<String> operators =
                Arbitraries.of("+", "-", "|", "*", "/", "&", "<", ">=", "==", "max", "f", "neg", "if");
        Arbitrary<Term> joined =
                Combinators.combine(operators, smaller, smaller).as(ParserPropertiesTest::join);
        return Arbitraries.oneOf(leaves, joined, joined, joined);
    }

    private static Term join(String operator, Term left, Term right) {
        double a = left.value;
        double b = right.value;
        return switch (operator) {
            case "+" -> infix(left, operator, right, 0, a + b);
            case "-" -> infix(left, operator, right, 0, a - b);
            case "|" -> infix(left, operator, right, 0, truth(a != 0 || b != 0));
            case "*" -> infix(left, operator, right, 1, a * b);
            case "/" -> infix(left, operator, right, 1, a / b);
            case "&" -> infix(left, operator, right, 1, truth(a != 0 && b != 0));
            case "<" -> infix(left, operator, right, 2, truth(a < b));
            case ">=" -> infix(left, operator, right, 2, truth(a >= b));
            case "==" -> infix(left, operator, right, 2, truth(a == b));
            case "max" -> new Term("max( " + left.text + " , " + right.text + " )", 3, Math.max(a, b));
            case "f" -> new Term("f(" + left.text + "," + right.text + ")", 3, b - a * X);
            case "neg" -> new Term("- " + left.atLeast(2), 1, -a);
            default -> new Term("if(" + left.text + ") then (" + right.text + ") else (a)", 3, a != 0 ? b : A);
        };
    }

    private static Term infix(Term left, String operator, Term right, int rank, double value) {
        return new Term(left.atLeast(rank) + " " + operator + " " + right.atLeast(rank + 1), rank, value);
    }

    private static double truth(boolean holds) {
        return holds ? 1 : 0;
    }

    @Property(tries = 300)
    void aFormulaHasItsValueInAnyCaseAndLayout(
            @ForAll("terms") Term term, @ForAll("gaps") String gap, @ForAll boolean upperCase) {
        String text = "par a=-1.5\nf(a,t)=t-a*x\ninit x=.75\nx'=" + term.text.replace(" ", gap);
        double value = initialRates(OdeFile.parse(upperCase ? text.toUpperCase(Locale.ROOT) : text))[0];
        assertThat(Double.valueOf(value)).isEqualTo(Double.valueOf(term.value));
    }

    @Provide
    Arbitrary<String> gaps() {
        return Arbitraries.of("", " ", "\t", "\\\n", " \\ # a remark\r\n  ");
    }

    @Property(tries = 1500)
    void aDamagedFileIsReadOrRefusedAtAPlaceInIt(
            @ForAll @IntRange(max = 9999) int where,
            @ForAll @IntRange(max = 6) int cut,
            @ForAll("scraps") String scrap) {
        String whole = Texts.ring().replace("done", "global 1 u0 {w=1;v0=-v0}\n@ poimap=s,poivar=u1,fold=u2");
        int at = (int) (where * 7919L % (whole.length() - cut));
        String text = whole.substring(0, at) + scrap + whole.substring(at + cut);
        try {
            OdeFile file = OdeFile.parse(text);
            assertThat(file.names()).hasSize(file.model().getDimension());
        } catch (MathIllegalArgumentException refusal) {
            String message = Objects.requireNonNull(refusal.getMessage());
            if (!message.startsWith("there is no differential equation")) {
                assertThat(message).matches("line \\d+, column \\d+: \\P{Cc}+");
                String[] words = message.split("[ ,:]+", -1);
                String line = text.lines().toList().get(Integer.parseInt(words[1]) - 1);
                assertThat(Integer.parseInt(words[3])).isBetween(1, line.length() + 1);
            }
        }
    }

    @Provide
    Arbitrary<String> scraps() {
        Arbitrary<String> pieces = Arbitraries.oneOf(
                Arbitraries.strings()
                        .withChars("()[]{}=,;'\"#@!%\\\n +-*/^.09jtx")
                        .ofMaxLength(2),
                Arbitraries.of("i'", "[j]", "[1..2]", "shift(", "sum(", "if(", "pi", "mean", "(0)", "\naux ", "\nd"),
                Arbitraries.strings().ofLength(1));
        return pieces.list().ofMaxSize(3).map(list -> String.join("", list));
    }
}
