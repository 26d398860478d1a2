package io.github.eesrk.model.text;

import static io.github.eesrk.model.text.Texts.file;
import static io.github.eesrk.model.text.Texts.initialRates;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulasTest {

    /** The values are those that XPPAUT 6.11 prints, as far as it takes the formula. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            x^3^x; 64
            -x^2; -4
            x**-1; 0.5
            x*-3; -6
            x*3>5; 0
            1+x<2; 1
            3>x^2; 1
            x|0&0; 1
            1+x&0; 1
            8/x/2-1-1; 0
            not(x-2)+1; 2
            not(x)^0; 0
            x!=2; 0
            (x>=2)+(x<=2)+(x==2); 3
            mod(1-x,3); 2
            mod(x-1,-3); 1
            mod(1-x,-3); -4
            mod(-3*x,3); 0
            heav(x-2)+2*heav(1-x); 1
            sign(x-2)+2*sign(-x); -2
            flr(-x/4)+10*ceil(x/4); 9
            max(x,3)*min(x,3); 6
            if(x>1)then(2)else(ln(-x))+1; 3
            sum(1,0)of(x); 0
            sum(1.9,3.9)of(i'*x); 12
            sum(1,2)of(i'*sum(1,3)of(i')); 18
            x^7+x^8; 384
            .5e1+1.E+1+2.; 17
            """)
    void operatorsRankAndActAsInXppaut(String formula, double expected) {
        assertThat(initialRates(file("init x=2 // x'=" + formula))[0]).isEqualTo(expected);
    }

    /** From Python's math module, at x = 0.5. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            sin(x); 0.479425538604203
            cos(x); 0.8775825618903728
            tan(x); 0.5463024898437905
            asin(x); 0.5235987755982989
            acos(x); 1.0471975511965979
            atan(x); 0.4636476090008061
            sinh(x); 0.5210953054937474
            cosh(x); 1.1276259652063807
            tanh(x); 0.46211715726000974
            exp(x); 1.6487212707001282
            log(x); -0.6931471805599453
            log10(x); -0.3010299956639812
            sqrt(x); 0.7071067811865476
            erf(x); 0.5204998778130465
            erfc(x); 0.4795001221869535
            ln(x); -0.6931471805599453
            abs(-x); 0.5
            atan2(x,-1); 2.677945044588987
            x^pi; 0.11331473229676088
            """)
    void functionsAreTheUsualOnes(String formula, double expected) {
        assertThat(initialRates(file("init x=.5 // x'=" + formula))[0]).isCloseTo(expected, within(1e-15));
    }

    @ParameterizedTest
    @CsvFileSource(resources = "special-functions.csv", delimiter = ';')
    void specialFunctionsHoldOnBothSidesOfEachSeam(String formula, String x, double expected) {
        double value =
                file("x'=0").with("x=" + formula.replace("x", x)).initialState().getPrimaryState()[0];
        assertThat(value).isCloseTo(expected, within(2e-12 * Math.abs(expected)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 3, -40})
    void besselFunctionsHaveTheirDerivatives(double x) {
        OdeFile file = file("x'=besselj(0,x)");
        double[] slope = new double[1];
        file.ode().jacobianVectorProduct(0, new double[] {x}, new double[] {1}, new double[0], slope);
        assertThat(slope[0]).isCloseTo(-file.formula("besselj(1,x)").value(0, new double[] {x}), within(1e-14));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            x*y > 5; true
            x + y < 4; false
            x > 0 & y < 3 | x == 2; true
            x > -1 && not(y > 3); true
            -x < 0; true
            sqrt(-x); false
            """)
    void conditionsOutsideTheFileRankAsPeopleExpect(String condition, boolean holds) {
        assertThat(file("x'=0 // y'=0").condition(condition).holds(0, new double[] {2, 3}))
                .isEqualTo(holds);
    }

    @Test
    void aFormulaSeesAllOfTheFilesNames() {
        OdeFile file = file("u[1..2]'=0 // par a=3 // !b=2*a // f(z)=z+b // s=u1*u2 // aux e=s+t // aux log(N)=-s");
        double[] y = {2, 5};
        assertThat(file.formula("F(e) + u[2]").value(1, y, 3)).isEqualTo(22);
        assertThat(file.formula("LOG(n)").value(1, y, 3)).isEqualTo(-10);
        assertThat(file.equation("s = a + 1").value(1, y, 3)).isEqualTo(6);
    }
}
