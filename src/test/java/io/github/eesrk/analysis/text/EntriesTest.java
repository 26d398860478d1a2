package io.github.eesrk.analysis.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.analysis.Coefficient;
import io.github.eesrk.analysis.Precision;
import io.github.eesrk.analysis.Tableau;
import java.math.BigDecimal;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EntriesTest {

    private static Coefficient entry(String text) {
        return TableauReader.standard().parse("0 |\n| " + text).tableau().b(0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            1 - 2/3*4 + 5;   10; 3
            -2^2;            -4; 1
            2^-2;             1; 4
            2**3**2;        512; 1
            8^(2/3);          4; 1
            10²;            100; 1
            2.5×10⁻¹;         1; 4
            2.5D-01;          1; 4
            1.d0/3.0;         1; 3
            1//3;             1; 3
            ０．５;            1; 2
            3(8 - 5)/56;      9; 56
            √4/8;             1; 4
            Math.sqrt(9/4);   3; 2
            \\sqrt[3]{-27};  -3; 1
            \\frac12\\left(3 - 1\\right); 1; 1
            2 \\cdot \\frac{1}{3};        2; 3
            """)
    void rationalEntriesAreExact(String text, long numerator, long denominator) {
        assertThat(entry(text)).isEqualTo(Coefficient.of(numerator, denominator));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(2-sqrt(2))/4",
                "(2 − √2) / 4",
                "1/2 - 1/(2√2)",
                "\\frac{1}{4}(2 - \\sqrt{2})",
                "\\frac12 - \\frac{\\sqrt2}{4}",
                "0.5 - 0.25*SQRT(2)",
                "1/2 - 2^(-3/2)"
            })
    void rootsAreCarriedInHighPrecision(String text) {
        // From the decimal expansion of the square root of 2.
        BigDecimal expected = new BigDecimal("0.14644660940672623779957781894757548035758203115576");
        assertThat(entry(text).decimalValue()).isCloseTo(expected, within(new BigDecimal("1e-50")));
        assertThat(entry(text).precision()).isEqualTo(Precision.HIGH);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.1667", "1.667e-1", "1.667D-01", "1.667×10^-1", "1.667 \\times 10^{-1}", "0.1667…"})
    void aRoundedDecimalKeepsItsDigitsInEveryNotation(String text) {
        String array = "\\begin{array}{c} 0 \\\\ " + text + "\\end{array}";
        Coefficient value =
                TableauReader.standard().withAnyWeights().parse(array).tableau().b(0);
        assertThat(value.doubleValue()).isEqualTo(0.1667);
        assertThat(value.uncertainty()).isCloseTo(1e-4, within(1e-12));
    }

    @Test
    void aShortDecimalBesideRoundedOnesHasTheirPrecision() {
        Tableau rk4 = TableauReader.standard()
                .parse("0,0,0,0\n0.5,0,0,0\n0,0.5,0,0\n0,0,1.0,0.0\n0.1667,0.3333,0.3333,0.1667")
                .tableau();
        assertThat(rk4.a(1, 0).uncertainty()).isLessThanOrEqualTo(1.01e-4);
        assertThat(rk4.a(3, 2)).isEqualTo(Coefficient.ONE);
        assertThat(rk4.isExplicit()).isTrue();
    }

    @Test
    void aRoundedNodeDoesNotMakeTheTableauRounded() {
        Tableau read = TableauReader.standard()
                .parse("0 |\n0.333 | 1/3\n0.83 | -5/48 15/16\n| 0.1 0.5 0.4")
                .tableau();
        assertThat(read).isEqualTo(Tableaux.EES_2_5);
    }

    @Test
    void theUserMaySayHowAccurateTheEntriesAre() {
        assertThat(TableauReader.exact().parse("0.161\n1").tableau().a(0, 0)).isEqualTo(Coefficient.of(161, 1000));

        String approximate = "0 |\n1/3 | 33334/100001\n| 0 1";
        assertThatThrownBy(() -> TableauReader.standard().parse(approximate))
                .hasMessageContainingAll("misses it by 3.3e-06", "accurateTo(5)");
        Tableau read = TableauReader.accurateTo(5).parse(approximate).tableau();
        assertThat(read.uncertainty()).isCloseTo(1e-5, within(1e-20));
        assertThat(read.b(0)).isEqualTo(Coefficient.ZERO);
        assertThatThrownBy(() -> TableauReader.accurateTo(0)).isInstanceOf(MathIllegalArgumentException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1/3 | 33333333334/100000000001", "0.333333000000 | 0.333334000000"})
    void approximationsMayMissTheirNodeWithANote(String row) {
        assertThat(TableauReader.standard().parse("0 |\n" + row + "\n| 0 1").notes())
                .singleElement()
                .asString()
                .contains("row 2 of A misses it by");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            cos(pi/4);                       sqrt(2)/2
            np.sin(np.pi/3);                 sqrt(3)/2
            \\cos\\frac{2\\pi}{5};     (sqrt(5) - 1)/4
            2cos(5π/6);                      -sqrt(3)
            tan(M_PI/8);                     sqrt(2) - 1
            sin(-1001*pi/6);                 -1/2
            cos(1)^2 + sin(1)^2;             1
            cos(pi/2);                       0
            """)
    void sinesAndCosinesMatchTheirRadicals(String circular, String radical) {
        Coefficient value = entry(circular);
        assertThat(value.agreesWith(entry(radical))).isTrue();
        assertThat(value.uncertainty()).isLessThan(1e-60);
    }
}
