package io.github.eesrk.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SharedOptionsTest {

    private static final String IN_MOLES = "x'=-1e12*x^2\ninit x=1e-12\n@ meth=5dp, tol=1e-8, total=999";

    /** A smooth pulse of area 1 at t = 70, which a clock variable times. */
    private static final String PULSE = "s'=1\nv'=exp(-(10*(s-70))^2)*10/sqrt(pi)\n@ meth=5dp, total=100";

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("system.ode"), text);
    }

    private static double last(Run run, int component) {
        return run.json().at("/finalState/" + component).asDouble();
    }

    @Test
    void theAbsoluteToleranceComesFromTheFileOrAnOption() throws IOException {
        // x = 1e-12 / (1 + t).
        assertThat(last(Run.ees("run", file(IN_MOLES), "--atol", "1e-24", "--json"), 0))
                .isCloseTo(1e-15, withinPercentage(1e-5));
        Path bounded = file(IN_MOLES + ", atol=1e-24");
        assertThat(last(Run.ees("run", bounded, "--json"), 0)).isCloseTo(1e-15, withinPercentage(1e-5));
        assertThat(last(Run.ees("run", bounded, "--tolerance", "1e-10", "--json"), 0))
                .isCloseTo(1e-15, withinPercentage(1e-5));
    }

    @Test
    void theLongestStepComesFromTheFileOrAnOption() throws IOException {
        assertThat(last(Run.ees("run", file(PULSE), "--dtmax", "0.2", "--json"), 1))
                .isCloseTo(1, within(1e-7));
        assertThat(last(Run.ees("run", file(PULSE + ", dtmax=0.2"), "--json"), 1))
                .isCloseTo(1, within(1e-7));
    }

    @Test
    void everyMethodOfAComparisonKeepsToTheLongestStep() throws IOException {
        JsonNode json = Run.ees(
                        "compare",
                        file(PULSE + ", dtmax=0.2"),
                        "--scheme",
                        "EES_6_11",
                        "--plot",
                        folder.resolve("plot.svg"),
                        "--json")
                .json();
        // DOP853 has 12 stages, and must take 500 steps or more.
        assertThat(json.get("evaluations").asInt()).isGreaterThan(6000);
        assertThat(json.get("positionTime").asDouble()).isEqualTo(100);
        assertThat(json.at("/methods/0/positionError").asDouble()).isLessThan(1e-5);
    }

    @Test
    void anAdaptiveRunMissesNoSwitchInTime() throws IOException {
        // A pulse of area 1 in each unit of time, far shorter than dt.
        Path pulses = file("x'=1e5*heav(mod(t,1)-0.3)*heav(0.30001-mod(t,1))\n@ meth=5dp, total=4");
        Path plot = folder.resolve("plot.svg");
        assertThat(last(Run.ees("run", pulses, "--json"), 0)).isCloseTo(4, within(1e-8));
        assertThat(Run.ees("section", pulses, "--section", "x = 0.5 mod 1", "--plot", plot, "--json")
                        .json()
                        .get("crossings")
                        .asInt())
                .isEqualTo(4);
        JsonNode ours = Run.ees("compare", pulses, "--scheme", "EES_6_11", "--plot", plot, "--json")
                .json()
                .at("/methods/0");
        assertThat(ours.get("positionError").doubleValue()).isLessThan(1e-7);
        assertThat(ours.get("roundTripError").isNumber()).isTrue();
    }

    @Test
    void settingsOfAdaptiveStepsAreRefusedWithFixedOnes() {
        Run.ees("run", "lorenz", "--atol", "1e-9").assertBadInput("--atol is for adaptive steps");
        Run.ees("run", "three-body", "--step", "0.1", "--dtmax", "1").assertBadInput("--dtmax is for adaptive steps");
        Run.ees("run", "three-body", "--atol", "0").assertBadInput("--atol must be positive");
    }

    @Test
    void aNumberMayBeAFormula() {
        JsonNode json = Run.ees(
                        "run",
                        "kepler",
                        "--state",
                        "cos(0),0,0,sqrt(1)",
                        "--until",
                        "2*pi",
                        "--step",
                        "pi/100",
                        "--json")
                .json();
        assertThat(json.get("until").asDouble()).isEqualTo(2 * Math.PI);
        assertThat(json.get("steps").asInt()).isEqualTo(200);
        assertThat(json.at("/finalState/0").asDouble()).isCloseTo(1, within(1e-10));
    }

    @Test
    void theEnergyIsMeasuredOnlyAtStatesThatHappened() throws IOException {
        Path ball = file("x'=v\nv'=-1\ninit x=1\nglobal -1 x {v=-v}\n@ dt=0.1");
        JsonNode json =
                Run.ees("run", ball, "--invariant", "v^2/2+abs(x)", "--json").json();
        assertThat(json.get("energyMaxAbsError").asDouble()).isLessThan(1e-11);
    }

    @Test
    void aTransientLongerThanTheRunIsRefused() throws IOException {
        Run.ees("run", "lorenz", "--until", 5, "--skip", 6).assertBadInput("--skip 6 is longer than the run");
        Run.ees("run", file("x'=1\n@ trans=30"), "--csv", folder.resolve("rows.csv"))
                .assertBadInput("the file's transient");
    }

    @Test
    void aFilesWarningsAndItsDivisionByZeroAreShown() throws IOException {
        assertThat(Run.ees("run", file("x'=1\n@ meth=euler")).succeeded().err())
                .contains("ees: warning: system.ode: line 2");
        Run.ees("run", file("par a=0\nx'=1/a")).assertBadInput("line 2", "divi");
    }

    @Test
    void outputThatCannotBeWrittenIsAFailure() {
        OutputStream fullDisk = new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                throw new IOException("No space left on device");
            }
        };
        StringWriter err = new StringWriter();
        assertThat(Main.run(
                        Main.commandLine(),
                        new PrintWriter(new PrintStream(fullDisk)),
                        new PrintWriter(err),
                        "schemes"))
                .isEqualTo(1);
        assertThat(err.toString()).contains("cannot write to standard output");
    }
}
