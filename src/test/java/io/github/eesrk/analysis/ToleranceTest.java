package io.github.eesrk.analysis;

import static io.github.eesrk.analysis.AnalysisTest.orders;
import static io.github.eesrk.analysis.Samples.tableau;
import static io.github.eesrk.analysis.Samples.typed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.eesrk.analysis.Verdict.Limit;
import io.github.eesrk.scheme.EesScheme;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.ode.nonstiff.DormandPrince54Integrator;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Rounded entries may weaken a verdict to a lower bound, but must not make it wrong or hide a mistake. */
class ToleranceTest {

    private static final int SEARCH_LIMIT = 10;

    /** Each with its true orders and the digits from which they must come out exactly. */
    static Stream<Arguments> schemes() {
        return Stream.of(
                arguments("RK4", Samples.RK4, List.of(4, 5, 4), 4),
                arguments("EES(2,5)", Samples.EES_25, List.of(2, 5, 2), 4),
                arguments("EES(2,7)", Tableau.of(EesScheme.EES_2_7), List.of(2, 7, 2), 6),
                arguments("EES(4,9), whose errors are small", Tableau.of(EesScheme.EES_4_9), List.of(4, 9, 9), 9),
                arguments("six RK4 steps, smaller still", Samples.inSubsteps(Samples.RK4, 6), List.of(4, 5, 4), 8),
                arguments("DP5", Tableau.ofArrays(new DormandPrince54Integrator(1, 1, 1, 1)), List.of(5, 5, 5), 9),
                arguments("DP8", Tableau.ofArrays(new DormandPrince853Integrator(1, 1, 1, 1)), List.of(8, 9, 8), 12));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("schemes")
    void noNumberOfDigitsGivesAWrongVerdict(String name, Tableau tableau, List<Integer> truth, int enoughDigits) {
        for (int digits : new int[] {3, 4, 5, 6, 7, 8, 9, 12, 15, 17}) {
            for (UnaryOperator<BigDecimal> typist : typists(digits)) {
                Analysis analysis = Analysis.of(typed(tableau, typist), SEARCH_LIMIT);
                List<Verdict> verdicts =
                        List.of(analysis.order(), analysis.antisymmetricOrder(), analysis.symplecticOrder());
                for (int kind = 0; kind < verdicts.size(); kind++) {
                    Verdict verdict = verdicts.get(kind);
                    int expected = truth.get(kind);
                    Verdict.Apparent apparent = verdict.apparent();
                    assertThat(apparent.value())
                            .as("apparent, with %d digits", digits)
                            .isBetween(apparent.lowerBound() ? verdict.value() : expected, expected);
                    assertThat(
                                    verdict.lowerBound() && digits < enoughDigits
                                            ? verdict.value() <= expected
                                            : verdict.value() == expected && !verdict.lowerBound())
                            .as("%d digits gave %s", digits, analysis)
                            .isTrue();
                }
            }
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("schemes")
    void noNumberOfDigitsOverstatesTheImaginaryLimit(
            String name, Tableau tableau, List<Integer> truth, int enoughDigits) {
        double limit = StabilityFunction.of(tableau).imaginaryLimit();
        for (int digits : new int[] {3, 4, 6, 9, 12}) {
            Tableau rounded = typed(tableau, typists(digits).get(0));
            assertThat(StabilityFunction.of(rounded).imaginaryLimit())
                    .as("%d digits", digits)
                    .isBetween(digits < enoughDigits ? 0 : 0.99 * limit, 1.01 * limit);
        }
    }

    @Test
    void tooFewDigitsGiveALowerBoundThatSaysWhy() {
        Tableau coarse = typed(Tableau.of(EesScheme.EES_2_9), typists(6).get(0));
        Verdict verdict = Analysis.of(coarse, SEARCH_LIMIT).antisymmetricOrder();
        assertThat(verdict.limit()).isEqualTo(Limit.PRECISION);
        assertThat(verdict).hasToString("at least 5 (too few digits to judge more)");
        assertThat(verdict.tolerance()).isBetween(1e-6, 1e-4);
    }

    @Test
    void aChangeOfAMillionthIsCaughtInAnyEntryOfThirtyFiveStages() {
        Tableau sound = Tableau.ofArrays(EesScheme.EES_8_17);
        Random random = new Random(31);
        for (int trial = 0; trial < 12; trial++) {
            int row = trial < 2 ? sound.stages() : 1 + random.nextInt(sound.stages() - 1);
            Verdict order = Analysis.of(nudged(sound, row, random.nextInt(row))).order();
            assertThat(order).hasToString(row == sound.stages() ? "0" : "1");
        }
    }

    @Test
    void aChangeOfAMillionthIsCaughtInAnyEntryOfASmallScheme() {
        Tableau sound = Tableau.ofArrays(EesScheme.EES_2_7);
        for (int row = 1; row <= sound.stages(); row++) {
            for (int column = 0; column < row; column++) {
                assertThat(orders(Analysis.of(nudged(sound, row, column))))
                        .isEqualTo(row == sound.stages() ? "0 1 1" : "1 1 1");
            }
        }
    }

    @Test
    void aChangeOfAMillionthIsCaughtInTypedDecimals() {
        String weights = "0.166666667 0.333333333 0.333333333 0.166666667";
        assertThat(orders(Analysis.of(tableau("0", "0.5", "0 0.5", "0 0 1", weights))))
                .isEqualTo("4 5 4");
        assertThat(orders(Analysis.of(tableau("0", "0.500001", "0 0.5", "0 0 1", weights))))
                .isEqualTo("1 1 1");
        // The row keeps its sum, so only a condition of order 3 can see this one.
        assertThat(Analysis.of(tableau("0", "0.5", "0.000001 0.499999", "0 0 1", weights))
                        .order())
                .hasToString("2");
        assertThat(Analysis.of(tableau("0", "1", "0.5 0.500001")).order()).hasToString("0");
    }

    @Test
    void everyWeightLiesWithinItsBoundOfTheExactOne() {
        Tableau exact = Samples.random(32, 4).scaled(Coefficient.of(1, 7));
        TreeCharacter truth = TreeCharacter.of(exact);
        for (Tableau rounded : List.of(
                typed(exact, typists(5).get(2)),
                typed(exact, typists(25).get(2)),
                Samples.inDoubles(exact),
                Samples.inHighPrecision(exact))) {
            assertThat(TreeCharacter.of(rounded).agreesWith(truth, 8)).isTrue();
        }
    }

    /** Rounding to places, rounding to digits without the trailing zeros, and cutting off. */
    private static List<UnaryOperator<BigDecimal>> typists(int digits) {
        return List.of(
                value -> value.setScale(digits, RoundingMode.HALF_EVEN),
                value -> value.round(new MathContext(digits)).stripTrailingZeros(),
                value -> value.round(new MathContext(digits + 6)).setScale(digits, RoundingMode.DOWN));
    }

    private static Tableau nudged(Tableau tableau, int row, int column) {
        return Samples.build(tableau.stages(), (i, j) -> {
            Coefficient entry = Samples.entry(tableau, i, j);
            return i == row && j == column ? Coefficient.ofDouble(entry.doubleValue() + 1e-6) : entry;
        });
    }
}
