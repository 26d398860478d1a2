package io.github.eesrk.model.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.model.DynamicalSystem;
import io.github.eesrk.problems.Duffing;
import io.github.eesrk.problems.Kepler;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Section;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaReaderTest {

    private final FormulaReader duffing = FormulaReader.of(new Duffing().system());

    @Test
    void formulasUseTheSystemsNames() {
        double[] y = {2, 3};
        assertThat(duffing.quantity("X*v + damping*t").value(4, y, 0.5, 0)).isEqualTo(8);
        assertThat(duffing.quantity("2*energy").value(0, y, 0, 0)).isEqualTo(13);
        assertThat(duffing.constant("4*damping")).hasValue(1);
        assertThat(duffing.at(2, 0).constant("4*damping")).hasValue(8);
        assertThat(duffing.constant("t")).isEmpty();
        assertThat(duffing.condition("x + 1 > v - 1 & v > 0").holds(0, y)).isTrue();
        assertThat(duffing.condition("x > v").holds(0, y)).isFalse();
    }

    @Test
    void eachAssignmentSeesThoseBeforeIt() {
        DynamicalSystem system = duffing.assign("drive=2, x=pi/drive");
        assertThat(system.ode().parameters()).containsExactly(0.25, 2);
        assertThat(system.initialState().getPrimaryState()).containsExactly(Math.PI / 2, 0);
        assertThatThrownBy(() -> duffing.assign("x=v")).hasMessageContaining("cannot depend");
    }

    /** On the circular orbit, q1 = cos t and q2 = sin t. */
    @ParameterizedTest
    @CsvSource({
        "q2 = 1/2, 0.5235987755983",
        "q1, 1.5707963267949",
        "q1 = q2, 0.7853981633974",
        "t = 1 mod pi/4, 0.2146018366026",
        "q2 = 1.5 mod 1, 0.5235987755983"
    })
    void aSectionLiesWhereItsEquationHolds(String equation, double firstTime) {
        DynamicalSystem circle = new Kepler().system();
        Section section = FormulaReader.of(circle).section(equation);
        assertThat(section.collect(new EesIntegrator(EesScheme.EES_6_11, 0.02), circle.ode(), circle.initialState(), 2)
                        .time(0))
                .isCloseTo(firstTime, within(1e-10));
    }

    @ParameterizedTest
    @CsvSource({
        "x*v = 0 mod 1, with mod",
        "x = v mod 1, with mod",
        "t = 0 mod -1, with mod",
        "drive = 1, no variable",
        "y = 0, unknown name"
    })
    void aBadEquationIsRefused(String equation, String cause) {
        assertThatThrownBy(() -> duffing.section(equation)).hasMessageContaining(cause);
    }

    @Test
    void aNumberMayHoldPiAndFunctionsButNoOtherName() {
        assertThat(FormulaReader.number("2*pi")).isEqualTo(2 * Math.PI);
        assertThat(FormulaReader.number("-sqrt(2)/2")).isEqualTo(-Math.sqrt(2) / 2);
        assertThatThrownBy(() -> FormulaReader.number("x")).hasMessageContaining("unknown name");
        assertThatThrownBy(() -> FormulaReader.number("1/0")).hasMessageContaining("finite");
        assertThatThrownBy(() -> FormulaReader.number("t > 0")).hasMessageContaining("time");
    }
}
