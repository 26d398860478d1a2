package io.github.eesrk.model.text;

import static io.github.eesrk.model.text.Texts.file;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What researchers write, and XPPAUT runs, though its manual does not offer it. */
class PublishedFilesTest {

    @Test
    void anInfiniteParameterCountsAsANumber() {
        OdeFile file = file("x'=heav(off-t)+2*heav(t-on) // par off=inf, k=1 on=-Inf");
        assertThat(file.parameterNames()).containsExactly("k");
        assertThat(rate(file)).isEqualTo(3);
        assertThat(rate(file.with("off=-1"))).isEqualTo(2);
        assertThatThrownBy(() -> file("x'=1 // init x=inf")).hasMessageContaining("initial value comes to Infinity");
    }

    @Test
    void aNameMayStartWithDigits() {
        OdeFile file = file("3F=2e1+2E // d5HT/dt=3f*1e-1+2e-x // x=5ht // par a=1 2e=4 // init 5ht=1");
        assertThat(file.names()).containsExactly("5HT");
        assertThat(rate(file)).isEqualTo(24 * 0.1 + 4 - 1);
    }

    @Test
    void aRepeatedAuxCountsOnceAndADifferentOneIsKept() {
        OdeFile file = file("x'=1 // aux a=2*x // aux A = 2 * X // aux a=3*x");
        assertThat(file.auxiliaryNames()).containsExactly("a", "a#2");
        assertThat(file.auxiliaries().values(0, new double[] {1})).containsExactly(2, 3);
        assertThat(file.warnings())
                .containsExactly("line 4, column 5: another aux is called \"a\" already, so this one is \"a#2\"");
    }

    @Test
    void anAuxThatCannotBeComputedIsLeftOut() {
        String text = "x'=1 // past=delay(x,1) // f(u)=u-past // aux a=f(x) // aux b=x // aux c=1+ran(1)"
                + " // aux d=int{exp(-t)#x} // @ yp=a";
        OdeFile file = file(text);
        assertThat(file.auxiliaryNames()).containsExactly("b");
        assertThat(file.options().yAxis().name()).isEqualTo("x");
        assertThat(file.warnings())
                .containsExactly(
                        "line 2, column 6: aux \"a\" is left out, since delays are not supported",
                        "line 6, column 9: aux \"c\" is left out, since random numbers are not supported",
                        "line 7, column 5: aux \"d\" is left out, since integral equations are not supported");
        assertThatThrownBy(() -> file.formula("a")).hasMessageContaining("delays");
        for (String use : new String[] {"y'=f(y)", "global 1 x {x=past}", "x(0)=a"}) {
            assertThatThrownBy(() -> file(text + " // " + use)).hasMessageStartingWith("line 2, column 6: delays");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            x'=0*sin(t/per) // par per=0       | line 1, column 12: a division by zero makes the derivative of "x"
            a=exp(-1/x) // b=1/x // x'=a+b     | line 2, column 5: a division by zero
            f(u)=u/(1-exp(u)) // x'=f(x)       | line 1, column 9: a division by zero
            x'=1/(1+1/x)+ln(x)                 | line 1, column 4: the derivative of "x" at the start comes to -Infinity
            hamiltonian(q;p)=p^2-1/abs(q)      | line 1, column 24: a division by zero
            """)
    void aStartWithoutDerivativesNamesItsCause(String text, String message) {
        OdeFile file = file(text);
        assertThatThrownBy(() -> file.checkStart(file.initialState())).hasMessageStartingWith(message);
    }

    @Test
    void aDivisionByZeroThatDoesNoHarmIsAllowed() {
        OdeFile file = file("r=t/per // x'=if(per>0)then(r)else(2)+exp(-1/per) // par per=0");
        file.checkStart(file.initialState());
        assertThat(rate(file)).isEqualTo(2);
    }

    @Test
    void theLimitsOfAdaptiveStepsAreRead() {
        OdeFile file = file("x'=1 // @ meth=5dp, atoler=1e-22, dtmax=.1");
        assertThat(file.options().absoluteTolerance()).hasValue(1e-22);
        assertThat(file.options().maxStep()).hasValue(0.1);
        assertThat(file.warnings()).isEmpty();
        assertThat(file("x'=1").options().absoluteTolerance()).isEmpty();
    }

    @Test
    void anOptionThatIsNotHonouredGetsAWarning() {
        OdeFile file = file("x'=1 // @ dtmax=0, meth=backeul");
        assertThat(file.options().maxStep()).isEmpty();
        assertThat(file.warnings())
                .containsExactly(
                        "line 2, column 9: dtmax is ignored, since \"0\" is not a positive number",
                        "line 2, column 17: this implicit method is replaced by an explicit one, which may need a"
                                + " shorter dt");
        assertThat(file("x'=1 // @ meth=euler").warnings())
                .singleElement()
                .asString()
                .contains("Euler's method");
    }

    private static double rate(OdeFile file) {
        return file.ode().computeDerivatives(0, file.ode().start())[0];
    }
}
