package io.github.eesrk.cli.section;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.eesrk.cli.Run;
import io.github.eesrk.cli.input.Converters;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.problems.HenonHeiles;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Crossings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SectionOfFileTest {

    /** x = sin t and v = cos t. */
    private static final String CIRCLE = "x'=v\nv'=-x\ninit v=1\n@ dt=0.01, total=10\n";

    private static final String TWO_SPRINGS =
            "hamiltonian(x,y;px,py)=sqrt(1+px^2+py^2)+x^2+y^2\ninit px=1\n@ poimap=section, poivar=x, total=30\n";

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("system.ode"), text);
    }

    /** The options are divided by semicolons, since equations hold spaces. */
    private Run section(Object system, String options) {
        return Run.ees(Stream.concat(
                        Stream.of("section", system, "--plot", folder.resolve("plot.svg"), "--csv", csv()),
                        Stream.of(options.split(";", -1)))
                .toArray());
    }

    private Path csv() {
        return folder.resolve("rows.csv");
    }

    private List<double[]> rows() throws IOException {
        return Files.readAllLines(csv()).stream()
                .skip(1)
                .map(row -> Stream.of(row.split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "|--section=x = 0|2",
                "|--section=x = 1/2;--direction=falling|5/6 17/6",
                "|--section=x = v;--direction=both|1/4 5/4 9/4",
                "|--section=x*v;--direction=both;--where=x > 0.5|1/2 5/2",
                "|--section=t = pi/2 mod pi;--skip=2|3/2 5/2",
                "|--section=x;--until=-7;--tolerance=1e-11|-2",
                "@ poimap=section, poivar=v, poisgn=-1|--json|1/2 5/2",
                "@ poimap=section, poivar=v, poisgn=-1|--direction=rising|3/2",
                "@ poimap=section, poivar=v, poisgn=0, trans=2, poistop=1|--json|3/2",
                "@ poimap=max, poivar=x|--json|1/2 5/2",
                "global 1 t-pi/2 {x=-x}|--section=x - 0.5|1/6 7/6 19/6"
            })
    void crossesAtTheseMultiplesOfPi(String line, String options, String multiples) throws IOException {
        section(file(CIRCLE + (line == null ? "" : line)), options + ";--scheme=EES_6_11")
                .succeeded();
        double[] expected = Stream.of(multiples.split(" ", -1))
                .mapToDouble(text -> Math.PI * Converters.number(text))
                .toArray();
        assertThat(rows().stream().mapToDouble(row -> row[0]).toArray()).containsExactly(expected, within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"EES_2_7", "EES_6_11"})
    void theDirectRunFindsTheIntegratorsCrossings(String scheme) throws IOException {
        HenonHeiles problem = new HenonHeiles();
        Crossings expected = problem.section()
                .collect(new EesIntegrator(EesScheme.named(scheme), 0.05), problem, problem.initialState(), 2000.01);
        section("henon-heiles", "--until=2000.01;--scheme=" + scheme).succeeded();
        assertThat(rows().stream().mapToDouble(row -> row[0]).toArray()).containsExactly(expected.times());
        assertThat(rows().stream().mapToDouble(row -> row[4]).toArray()).containsExactly(expected.component(3));
    }

    @Test
    void theGalacticFileIsTheBuiltInSystem() throws IOException {
        section("galactic", "--until=300;--set=omega=0.2").succeeded();
        List<double[]> builtIn = rows();
        JsonNode json = section(
                        "src/examples/ode/galactic.ode",
                        "--until=300;--set=omega=0.2;--where=q1 > 0;--invariant=energy;--json")
                .json();
        assertThat(rows()).hasSameSizeAs(builtIn).hasSizeGreaterThan(5);
        assertThat(rows().get(5)[4]).isCloseTo(builtIn.get(5)[4], within(1e-10));
        assertThat(json.get("energyMeanAbsError").asDouble()).isBetween(1e-14, 1e-9);
    }

    @ParameterizedTest
    @CsvSource({"rising, 1", "falling, -1"})
    void reachesAnEnergyThatIsNoParabolaOnTheSideThatCrosses(String way, int sign) throws IOException {
        JsonNode json = section(file(TWO_SPRINGS), "--energy=3;--json;--direction=" + way)
                .json();
        assertThat(json.at("/initialState/2").asDouble()).isCloseTo(sign * Math.sqrt(8), within(1e-13));
    }

    @Test
    void aRangeSpacesStartsOfOneEnergyEvenly() throws IOException {
        JsonNode json = section(
                        file(TWO_SPRINGS),
                        "--range=y=-0.5:0.5;--orbits=3;--section=t = 1e-9 mod 100;--solve-for=px;--json")
                .json();
        assertThat(json.get("crossings").asInt()).isEqualTo(3);
        for (double[] row : rows()) {
            double y = (row[0] - 1) / 2;
            assertThat(row[3]).isCloseTo(y, within(1e-8));
            assertThat(Math.hypot(1, row[4]) + y * y).isCloseTo(Math.sqrt(2), within(1e-8));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "V,\n2,\n3,\n",
                "\uFEFFt;x;v\r\n9;0;2\r\n\r\n9;\u22120;3",
                "# two\nx\tv\n0\t2\n0\t6/2\n",
                "My starts\n\nname;v\nlow;2,0\nhigh;3,0\n"
            })
    void readsStartsFromATable(String table) throws IOException {
        Path starts = Files.writeString(folder.resolve("starts.csv"), table, StandardCharsets.UTF_16LE);
        section(file(CIRCLE), "--section=x;--starts=" + starts).succeeded();
        assertThat(rows().stream().mapToDouble(row -> row[3]).toArray())
                .containsExactly(new double[] {2, 3}, within(1e-8));
    }

    @ParameterizedTest
    @CsvSource({"'vv\n1', did you mean", "'v\n1\n#N/A', line 3", "'x,v\n1', line 2", "v, no starts", "'v,V\n1,1', once"
    })
    void refusesABadTable(String table, String expected) throws IOException {
        Path starts = Files.writeString(folder.resolve("starts.csv"), table);
        section(file(CIRCLE), "--section=x;--starts=" + starts).assertBadInput("starts.csv", expected);
    }

    @Test
    void closeApproachesRuinFixedStepsAloudAndAdaptiveStepsNotAtAll() throws IOException {
        Run fixed = section("three-body", "--orbits=12;--until=20;--step=0.005;--json");
        int failed = fixed.json().get("failedOrbits").asInt();
        assertThat(failed).isBetween(1, 11);
        assertThat(fixed.err()).contains("left out orbit ", "energy drifted by");
        assertThat(rows().stream().map(row -> row[0]).distinct()).hasSize(12 - failed);

        JsonNode adaptive =
                section("three-body", "--orbits=12;--until=20;--json").json();
        assertThat(adaptive.get("failedOrbits").asInt()).isZero();
        assertThat(adaptive.get("energyMaxAbsError").asDouble()).isLessThan(1e-5);
    }

    @Test
    void thePictureSaysHowManyCrossingsItLeavesOut() throws IOException {
        // 2000 samples of x = t, of which 1/(2000.5 - x) is far out for the last few only.
        Path line = file("x'=1\n@ dt=1, total=2000");
        String options = "--section=t = 0 mod 1;--json;--axes=";
        assertThat(outside(section(line, options + "t,x"))).isZero();
        assertThat(outside(section(line, options + "t,x;--window=x=0:1500.5"))).isEqualTo(500);
        assertThat(outside(section(line, options + "t,1/(2000.5-x)"))).isEqualTo(2 * 60);
    }

    private static int outside(Run run) {
        return run.json().get("crossingsOutsidePlot").asInt();
    }

    @Test
    void orbitsThatAllDriftFailOnlyAgainstTheUsersBound() {
        String options = "--orbits=3;--until=100;--step=0.5;--scheme=EES_2_5";
        assertThat(section("henon-heiles", options).succeeded().err()).contains("warning: no orbit is to be trusted");
        assertThat(section("henon-heiles", options + ";--max-drift=1e-6").status())
                .isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "|--json|names no section",
                "|--section=x = 0 = v|column 7: expected an operator",
                "|--section=1 = 2|no variable",
                "|--section=x*v = 0 mod 2|with mod",
                "|--section=xx = 0|xx",
                "|--section=x;--direction=up|rising",
                "|--section=x;--where=v >|--where",
                "|--section=x;--window=x=0:1|the axes are",
                "|--section=x;--range=x=1|x=-1:1",
            })
    void badOptionGetsOneLine(String line, String options, String expected) throws IOException {
        section(file(CIRCLE + (line == null ? "" : line)), options).assertBadInput(expected);
    }
}
