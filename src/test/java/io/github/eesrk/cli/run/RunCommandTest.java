package io.github.eesrk.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.eesrk.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunCommandTest {

    /** x = cos(w t) from the default start. */
    private static final String OSCILLATOR = "par w=2\nV'=-w^2*x\nx'=V\ninit x=1\naux twice=2*x\n";

    @TempDir
    Path folder;

    private Run run(String text, String words, Object... more) throws IOException {
        Path file = Files.writeString(folder.resolve("system.ode"), text);
        Stream<Object> options = Stream.concat(Stream.of((Object[]) words.split(" ", -1)), Stream.of(more));
        return Run.ees(Stream.concat(Stream.of("run", file), options).toArray());
    }

    private List<double[]> rows(String text, String words) throws IOException {
        Path csv = folder.resolve("rows.csv");
        run(text, words, "--csv", csv).succeeded();
        return Files.readAllLines(csv).stream()
                .skip(1)
                .map(row -> Stream.of(row.split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"--step 1/50", "--tolerance 1e-12"})
    void endsOnTheExactSolutionInTheOrderOfTheFile(String steps) throws IOException {
        JsonNode json =
                run(OSCILLATOR, steps + " --until 5 --set W=3,x=1/2 --json").json();
        assertThat(json.get("names")).extracting(JsonNode::asText).containsExactly("V", "x");
        assertThat(json.at("/finalState/0").asDouble()).isCloseTo(-1.5 * Math.sin(15), within(1e-9));
        assertThat(json.at("/finalState/1").asDouble()).isCloseTo(0.5 * Math.cos(15), within(1e-9));
        assertThat(json.at("/auxiliaries/twice").asDouble()).isCloseTo(Math.cos(15), within(1e-9));
        assertThat(json.get("step").isNull()).isNotEqualTo(json.get("tolerance").isNull());
    }

    @Test
    void warnsWhenTheStepsShrinkAtAJump() throws IOException {
        // The block sticks from t = 1 until an event ends the run.
        String friction = "v'=-sign(v)\ninit v=1\nglobal 1 t-1.0001 {arret=1}";
        assertThat(run(friction, "--tolerance 1e-9 --until 100").succeeded().err())
                .containsOnlyOnce("steps have shrunk");
    }

    @Test
    void takesTheStepSpanTransientAndStrideFromTheFile() throws IOException {
        List<double[]> rows = rows(OSCILLATOR + "@ t0=1, dt=0.01, total=2.05, trans=2, nout=25", "--json");
        assertThat(rows).extracting(row -> row[0]).containsExactly(2.0, 2.25, 2.5, 2.75, 3.0, 3.05);
        assertThat(rows).allSatisfy(row -> assertThat(row[2]).isCloseTo(Math.cos(2 * (row[0] - 1)), within(1e-12)));
        assertThat(Files.readAllLines(folder.resolve("rows.csv"))).first().isEqualTo("t,V,x,twice");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--step 0.03", "--tolerance 1e-12"})
    void rowsBetweenStepsAreAsAccurateBackwardsToo(String steps) throws IOException {
        List<double[]> rows = rows(OSCILLATOR, steps + " --until -2 --every 1/8");
        assertThat(rows).hasSize(17).last().extracting(row -> row[0]).isEqualTo(-2.0);
        assertThat(rows).allSatisfy(row -> assertThat(row[2]).isCloseTo(Math.cos(2 * row[0]), within(1e-9)));
    }

    @Test
    void aFileThatAsksForAnAdaptiveMethodGetsOneThatSeesAPulse() throws IOException {
        JsonNode json = run("x'=heav(t-70)*heav(70.5-t)\n@ meth=cvode, dt=0.1, total=100", "--json")
                .json();
        assertThat(json.get("tolerance").asDouble()).isEqualTo(1e-9);
        assertThat(json.at("/finalState/0").asDouble()).isCloseTo(0.5, within(1e-6));
    }

    @Test
    void followsEvents() throws IOException {
        // The ball lands at t = 1 and leaves at half its speed, 1, to land again at t = 2.
        String ball = "h'=v\nv'=-2\ninit h=1\nglobal -1 h {v=-v/2}\n@ dt=0.07";
        JsonNode json = run(ball, "--until 1.5 --json --plot", folder.resolve("ball.svg"))
                .json();
        assertThat(json.at("/finalState/0").asDouble()).isCloseTo(0.25, within(1e-10));
        assertThat(json.at("/finalState/1").asDouble()).isCloseTo(0, within(1e-10));
    }

    @Test
    void measuresTheInvariantAtEveryStep() throws IOException {
        // x = t, so the "invariant" x² is off by t² at t = 1, 2, 3.
        Run run = run("x'=1", "--step 1 --until 3 --invariant x^2+1 --json");
        assertThat(run.json().get("energyMeanAbsError").asDouble()).isCloseTo(14.0 / 3, within(1e-12));
        assertThat(run.json().get("energyMaxAbsError").asDouble()).isCloseTo(9, within(1e-12));
        assertThat(run.err()).contains("warning: the orbit is not to be trusted");
        assertThat(run("x'=1", "--step 1 --until 3 --invariant x^2+1 --max-drift 8")
                        .status())
                .isEqualTo(1);
    }

    @Test
    void sumsTheInvariantOverManyPages() throws IOException {
        JsonNode json = run("x'=1", "--step 1 --until 1500000 --scheme EES_2_5 --invariant t --json")
                .json();
        assertThat(json.get("energyMeanAbsError").asDouble()).isEqualTo(750_000.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--step 0.1", "--tolerance 1e-9"})
    void aBlowUpIsAFailedRunAtARoundedTimeThatKeepsTheOldTable(String steps) throws IOException {
        Path csv = Files.writeString(folder.resolve("rows.csv"), "old");
        Run run = run("x'=x^2\ninit x=1", steps, "--csv", csv);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).hasLineCount(1).contains("escape").doesNotContainPattern("\\d{8}");
        assertThat(csv).hasContent("old");
    }

    @ParameterizedTest
    @ValueSource(strings = {"t,0*x", "x,sqrt(-1-x^2)", "t,1e200*x,1e-200*x", "t,1+1e-15*x", "1/(x-1),V"})
    void plotsWhatHasNoRangeOrNoValue(String axes) throws IOException {
        run(OSCILLATOR, "--until 1 --axes " + axes + " --plot", folder.resolve("plot.png"))
                .succeeded();
        assertThat(folder.resolve("plot.png")).isNotEmptyFile();
    }

    @Test
    void namesStayText() throws Exception {
        Path file = Files.writeString(folder.resolve("a&b.ode"), "x'=1\naux x<b>&\"=x\n@ yp=x<b>&\"");
        Path csv = folder.resolve("rows.csv");
        Path svg = folder.resolve("plot.svg");
        JsonNode json = Run.ees("run", file, "--axes", "t,x,x<b>&\"", "--csv", csv, "--plot", svg, "--json")
                .json();
        assertThat(json.get("auxiliaries").get("x<b>&\"").asDouble()).isCloseTo(20, within(1e-12));
        assertThat(Files.readAllLines(csv)).first().isEqualTo("t,x,\"x<b>&\"\"\"");
        DocumentBuilderFactory xml = DocumentBuilderFactory.newInstance();
        xml.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
        assertThat(xml.newDocumentBuilder()
                        .parse(svg.toFile())
                        .getElementsByTagName("b")
                        .getLength())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "--step 1 --tolerance 1e-9, not both",
        "--tolerance 0, --tolerance",
        "--every 0, --every",
        "--skip -1, --skip",
        "--set ww=1, did you mean",
        "--set w, --set",
        "--axes x, two quantities",
        "'--axes t,x,X', twice",
        "'--axes t,twise', did you mean",
        "--energy 1, --invariant",
        "--energy 1 --invariant x^2+V^2, --solve-for",
        "--max-drift 1, --invariant",
        "--csv other.ode, equations"
    })
    void badOptionGetsOneLine(String words, String expected) throws IOException {
        run(OSCILLATOR, words).assertBadInput(expected);
    }

    @Test
    void badFileGetsItsNameAndLine() throws IOException {
        run("x'=1\ny'=gama\npar gamma=1", "--json").assertBadInput("system.ode: line 2", "gamma");
        Run.ees("run", folder.resolve("missing.ode")).assertBadInput("missing.ode", "no such file");
        Run.ees("run", folder).assertBadInput("cannot read");
    }
}
