package io.github.eesrk.model.text;

import static io.github.eesrk.model.text.Texts.file;
import static io.github.eesrk.model.text.Texts.initialRates;
import static io.github.eesrk.model.text.Texts.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OdeFileTest {

    @Test
    void followsXppautsOwnTrajectory() {
        // The last line of "xppaut -silent ring.ode", version 6.11, which prints floats.
        double[] expected = {
            0.18961631, -0.71878511, -0.66005999, -0.37156904, 0.10630234, 0.020009754, -0.30039161, 0.087311544
        };
        OdeFile file = OdeFile.parse(Texts.ring());
        double[] y = run(file, new ClassicalRungeKuttaIntegrator(0.01)).getPrimaryState();
        assertThat(y).containsExactly(expected, within(2e-7));
        assertThat(file.auxiliaries().value(5, y, file.parameters())).isCloseTo(0.054779503, within(2e-7));
        assertThat(file.names()).containsExactly("u0", "u1", "u2", "u3", "v0", "v1", "v2", "v3");
        assertThat(file.parameterNames()).containsExactly("Gain", "leak", "drive", "w");
        assertThat(file.auxiliaryNames()).containsExactly("K.E.");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x'=a*x // par a=2 // init x=3",
                "dX/dT = A * x // parameters a = 2, // x(0) = 3",
                "  x ' = a*x; // P b,a=+2.0 // I x(0)=3 // d // anything [",
                "x'=a*x # growth // n a=2 // init x=1 // x(0)=a+1 // DONE",
                "x'=g // g=h*x // h=a // !a=sqrt(b) // params b=4 // init x=3",
                "x'=f(x,2) // f(t,x)=arg1*x // init x=3 // aux x=x",
                "x'=p*\\ // x // p = 2 // % a remark // # y'=1+\\ // 2 // init x=3",
                "x'=ceil(x) // ceil(u)=2*u // init x=3 // only x // set fast {x=1,dt=1} // bdry (x)-1 // end",
                "x'=shift(a,1)*x // par a=1 // number b=2 // init x=3 // @ but=go:ig, colormap=5, xp2=x",
                "x'=sum(1,2)of(f(x)) // f(u)=u*i'/1.5 // init x=3"
            })
    void everySpellingGivesTheSameSystem(String text) {
        OdeFile file = file(text);
        assertThat(file.initialState().getPrimaryState()).containsExactly(3);
        assertThat(initialRates(file)).containsExactly(6);
    }

    @Test
    void arraysAndBlocksKeepTheFilesOrder() {
        OdeFile file =
                file("%[1..2] // x[j]'=y[J] // y[j]'=[j*10] // % // z[4..3]'=x[j-2] // init x[1..2]=[j], y[j]=5");
        assertThat(file.names()).containsExactly("x1", "y1", "x2", "y2", "z4", "z3");
        assertThat(initialRates(file)).containsExactly(5, 10, 5, 20, 2, 1);
    }

    @Test
    void aBranchThatIsNeverTakenMayShiftOutOfItsArray() {
        OdeFile file = file("u[0..1]'=if([j]>0)then(shift(u0,[j]-1))else(7) // init u0=2");
        assertThat(initialRates(file)).containsExactly(7, 2);
    }

    @Test
    void longChainsAndSumsNeedNoDeepStack() {
        OdeFile file = file("x'=s3000" + "+1".repeat(5000) + " // s0=x // s[1..3000]=s[j-1]+1");
        assertThat(file.formula("s3000").value(0, new double[] {1})).isEqualTo(3001);
        assertThat(initialRates(file)).containsExactly(8000);
    }

    @Test
    void newValuesReachWhatDependsOnThemAndKeepTheModel() {
        OdeFile file = file("x'=b // y'=0 // par a=1 // !b=2*a // x(0)=-a");
        OdeFile changed = file.with("A=3, y=b/4");
        assertThat(changed.model()).isSameAs(file.model());
        assertThat(changed.initialState().getPrimaryState()).containsExactly(-3, 1.5);
        assertThat(initialRates(changed)).containsExactly(6, 0);
        assertThat(changed.with("X", 9).initialState().getPrimaryState()).containsExactly(9, 1.5);
        assertThat(file.parameters()).containsExactly(1);
    }

    @Test
    void aParameterThatShapesTheEquationsIsANumber() {
        OdeFile file = file("x'=k*c*sum(1,last)of(i') // par n=4,k=1 // !last=n-1 // number c=1");
        assertThat(file.parameterNames()).containsExactly("k");
        assertThat(initialRates(file)).containsExactly(6);
        assertThat(initialRates(file.with("k=2 n=5 c=3"))).containsExactly(60);
    }

    @Test
    void aHamiltonianGivesTheEquationsAndTheInvariant() {
        OdeFile file = file("hamiltonian(x, y; px, py) = (px^2+py^2)/2 + well // well=k*x^2*y // par k=2"
                + " // init x=1,y=3,px=5,py=7 // aux e=hamiltonian");
        double[] y = file.initialState().getPrimaryState();
        assertThat(file.names()).containsExactly("x", "y", "px", "py");
        assertThat(initialRates(file)).containsExactly(5, 7, -12, -2);
        assertThat(file.ode().invariant(0, y)).isEqualTo(43);
        assertThat(file.auxiliaries().value(0, y, 2)).isEqualTo(43);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, '\uFEFF', CRLF",
        "UTF-16LE, '\uFEFF', CRLF",
        "UTF-16BE, '', LF",
        "UTF-16, '', CR",
        "ISO-8859-1, '', LF",
        "windows-1252, '', CRLF"
    })
    void everyWayOfSavingGivesTheSameSystem(String encoding, String mark, String ending, @TempDir Path folder)
            throws IOException {
        String text = Texts.ring()
                .replace("\ndone\n", "")
                .replace("forced", "forcées")
                .replace(' ', '\t');
        if (encoding.startsWith("UTF")) {
            text = text.replace('-', '−').replace('\'', '’').replace("\tv3", "\u00A0v3");
        }
        String saved = mark + text.replace("\n", ending.replace("CR", "\r").replace("LF", "\n"));
        OdeFile file = OdeFile.read(Files.write(folder.resolve("ring.ode"), saved.getBytes(Charset.forName(encoding))));
        assertThat(initialRates(file)).containsExactly(initialRates(OdeFile.parse(Texts.ring())));
        assertThat(file.options().step()).isEqualTo(0.01);
    }
}
