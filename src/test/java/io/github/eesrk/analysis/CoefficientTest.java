package io.github.eesrk.analysis;

import static io.github.eesrk.analysis.Samples.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.BinaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CoefficientTest {

    @Test
    void fractionsStayExact() {
        assertThat(number("1/3").add(number("0.5")).multiply(number("2/5"))).isEqualTo(number("1/3"));
        assertThat(number("2/3").pow(-3)).isEqualTo(number("27/8")).hasSameHashCodeAs(number("27/8"));
        assertThat(number("9/4").sqrt()).isEqualTo(number("1.5")).hasToString("3/2");
        assertThat(number("-8/27").root(3)).isEqualTo(number("-2/3"));
        assertThat(Coefficient.ZERO.sqrt()).isEqualTo(Coefficient.ZERO);
    }

    @Test
    void rootsHaveSeventyDigits() {
        // OEIS A002193 and A002580.
        assertThat(number("2").sqrt().decimalValue().toString())
                .startsWith("1.4142135623730950488016887242096980785696718753769480731766797379907");
        assertThat(number("2").root(3).decimalValue().toString())
                .startsWith("1.25992104989487316476721060727822835057025146470150798008197511215");
        Coefficient square = number("2").sqrt().pow(2);
        assertThat(square.precision()).isEqualTo(Precision.HIGH);
        assertThat(square.agreesWith(number("2"))).isTrue();
        assertThat(square.agreesWith(number("2").add(number("1e-60")))).isFalse();
    }

    @Property(seed = "4", tries = 100)
    void theBoundHoldsAtEveryCornerOfTheOperands(
            @ForAll @IntRange(min = 2, max = 999) int left, @ForAll @IntRange(min = -999, max = -2) int right) {
        List<BinaryOperator<Coefficient>> operations = List.of(
                Coefficient::add,
                Coefficient::subtract,
                Coefficient::multiply,
                Coefficient::divide,
                (x, y) -> x.root(3).multiply(y.pow(2)));
        for (BinaryOperator<Coefficient> operation : operations) {
            Coefficient bounded = operation.apply(
                    Coefficient.ofDecimal(BigDecimal.valueOf(left), 1.000001),
                    Coefficient.ofDecimal(BigDecimal.valueOf(right), 1.000001));
            for (int corner = 0; corner < 4; corner++) {
                Coefficient exact = operation.apply(
                        Coefficient.of(left + corner % 2 * 2L - 1, 1), Coefficient.of(right + corner / 2 * 2L - 1, 1));
                assertThat(bounded.agreesWith(exact)).isTrue();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"2", "0.5", "0.5000", "-0.9375", "0.075", "0.01", "1e-6", "0.341796875", "0.500001"})
    void shortFractionsAreExact(String text) {
        assertThat(number(text).precision()).isEqualTo(Precision.EXACT);
    }

    @ParameterizedTest
    @CsvSource({
        "0.17, 1e-2",
        "0.3333, 1e-4",
        "1.66666667e-1, 1e-9",
        "0.33333333333333331, 6.02e-16",
        "0.49999999999999994, 8.98e-16",
        "1.666666666666666574e-01, 4.44e-16",
        "0.333333333333333333333333333333, 1e-30"
    })
    void otherDecimalsAreGoodToTheirLastPlaceOrToADouble(String text, double uncertainty) {
        assertThat(number(text).uncertainty()).isCloseTo(uncertainty, withinPercentage(1));
    }

    @Test
    void refusesWhatHasNoValue() {
        assertThatThrownBy(
                        () -> Coefficient.ONE.divide(number("2").sqrt().pow(2).subtract(number("2"))))
                .isInstanceOf(MathIllegalArgumentException.class)
                .hasMessage("division by zero");
        assertThatThrownBy(() -> number("-2").sqrt()).hasMessageContaining("no real root");
        assertThatThrownBy(() -> Coefficient.ofDouble(Double.NaN)).hasMessageContaining("finite");
        assertThatThrownBy(() -> Coefficient.ofDecimal(BigDecimal.ONE, -1)).hasMessageContaining("not negative");
        assertThatThrownBy(() -> number("1e999999999")).hasMessageContaining("-1000 to 1000");
        assertThatThrownBy(() -> number("2").pow(1001)).hasMessageContaining("-1000 to 1000");
    }
}
