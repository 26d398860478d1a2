package io.github.eesrk.analysis;

import static io.github.eesrk.analysis.Samples.tableau;
import static io.github.eesrk.analysis.Samples.typed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.scheme.EesScheme;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.ode.nonstiff.DormandPrince54Integrator;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Entries that only approximate a scheme show its orders, and a typo shows as a typo. */
class ApparentOrderTest {

    private static final Tableau DP5 = Tableau.ofArrays(new DormandPrince54Integrator(1, 1, 1, 1));
    private static final Tableau DP8 = Tableau.ofArrays(new DormandPrince853Integrator(1, 1, 1, 1));

    private static String apparent(Tableau tableau) {
        Analysis analysis = Analysis.of(tableau, 10);
        return Stream.of(analysis.order(), analysis.antisymmetricOrder(), analysis.symplecticOrder())
                .map(verdict -> verdict.apparent().value() + (verdict.apparent().lowerBound() ? "+" : ""))
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @ValueSource(ints = {11, 24})
    void longFractionsKeepTheirStrictVerdictAndShowTheScheme(int places) {
        Tableau fractions = Samples.mapped(
                Tableau.of(EesScheme.EES_4_9),
                entry -> Coefficient.ofDecimal(entry.decimalValue().setScale(places, RoundingMode.DOWN), 0));
        Verdict order = Analysis.of(fractions, 10).order();
        assertThat(order.value()).isLessThan(2);
        assertThat(order.lowerBound()).isFalse();
        assertThat(order.apparent().residual()).isBetween(Math.pow(10, -places - 2), Math.pow(10, 1 - places));
        assertThat(apparent(fractions)).isEqualTo("4 9 9");
    }

    @Test
    void paddedDecimalsAndFloatsShowTheScheme() {
        assertThat(apparent(typed(
                        DP8, value -> value.setScale(11, RoundingMode.HALF_EVEN).setScale(20))))
                .isEqualTo("8 9 8");
        assertThat(apparent(typed(DP5, value -> BigDecimal.valueOf(value.floatValue()))))
                .isEqualTo("5 5 5");
        assertThat(apparent(tableau("0", "0.5", "0 0.5", "0 0 1", "0.16670000 0.33330000 0.33330000 0.16670000")))
                .isEqualTo("4 5 4");
    }

    @Test
    void shortDecimalsShowTheScheme() {
        assertThat(apparent(tableau("0", "0.5", "0 0.5", "0 0 1", "0.167 0.333 0.333 0.167")))
                .isEqualTo("4 5 4");
        assertThat(apparent(typed(DP5, value -> value.round(new MathContext(6)))))
                .isEqualTo("5 5 5");
    }

    @Test
    void theStabilityIsThatOfTheSchemeMeant() {
        // Taken as written, these weights put |R| above 1 right at the origin.
        Tableau near = tableau("0", "1/2", "0 1/2", "0 0 1", "1000000000001/6000000000000 1/3 1/3 1/6");
        assertThat(StabilityFunction.of(near).imaginaryLimit()).isZero();
        assertThat(Analysis.of(near).stability().imaginaryLimit()).isCloseTo(Math.sqrt(8), within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.167 0.333 0.353 0.167",
                "0.166667 0.333333 0.333833 0.166667",
                "1/6 1/3 1/3 1001/6000",
                "0.1666666667 0.3333333333 0.3333333333 0.1666766667"
            })
    void aTypoShows(String weights) {
        assertThat(apparent(tableau("0", "0.5", "0 0.5", "0 0 1", weights))).startsWith("0 ");
    }

    @Test
    void smallTrueErrorsAreNotTakenForRounding() {
        assertThat(apparent(Samples.inSubsteps(Samples.RK4, 20))).isEqualTo("4 5 4");
    }

    @Test
    void oneShortDecimalAmongLongOnesIsJudgedByWhatItGives() {
        // 1/(2 × 0.17) = 2.941...: here 0.17 is meant. Beside the weights of RK4 it stands for 1/6.
        assertThat(Analysis.of(tableau("0", "0.17", "-1.941176470588235 2.941176470588235"))
                        .order())
                .hasToString("2");
        Verdict rounded = Analysis.of(tableau(
                        "0", "0.5", "0 0.5", "0 0 1", "0.17 0.3333333333333333 0.3333333333333333 0.1666666666666667"))
                .order();
        assertThat(rounded.lowerBound()).isTrue();
    }
}
