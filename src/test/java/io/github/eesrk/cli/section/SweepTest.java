package io.github.eesrk.cli.section;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.eesrk.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepTest {

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("system.ode"), text);
    }

    private Run section(Object source, String words) {
        Stream<Object> files = Stream.of("--plot", folder.resolve("plot.svg"), "--csv", folder.resolve("rows.csv"));
        return Run.ees(Stream.concat(
                        Stream.concat(Stream.of("section", source), Stream.of(words.split("\\|", -1))), files)
                .toArray());
    }

    private List<double[]> rows(String header) throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve("rows.csv"));
        assertThat(lines.get(0)).isEqualTo(header);
        return lines.stream()
                .skip(1)
                .map(line -> Stream.of(line.split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }

    /** Periods 1, 2 and 4, as in section 10.6 of Strogatz, Nonlinear Dynamics and Chaos. */
    @Test
    void rosslersOrbitDoublesItsPeriod() throws IOException {
        section("src/examples/ode/rossler.ode", "--range=c=2.5:4|--orbits=4|--until=1100")
                .succeeded();
        List<double[]> rows = rows("orbit,c,t,x,y,z");
        assertThat(Stream.of(2.5, 3.5, 4.0)
                        .map(c -> rows.stream()
                                .filter(row -> row[1] == c)
                                .map(row -> Math.round(row[3] * 100))
                                .distinct()
                                .count()))
                .containsExactly(1L, 2L, 4L);
    }

    @Test
    void theStartThePeriodAndTheAuxiliariesFollowTheParameter() throws IOException {
        Path system = file("par Rate=1\nx'=-rate*x\nx(0)=rate\naux scaled=x/rate");
        JsonNode json = section(
                        system,
                        "--range=rate=1:3|--orbits=3|--section=t = 0 mod 1/rate|--until=1.1|--scheme=EES_6_11|--json")
                .json();

        List<double[]> rows = rows("orbit,Rate,t,x,scaled");
        assertThat(rows).hasSize(1 + 2 + 3);
        for (double[] row : rows) {
            long sample = Math.round(row[1] * row[2]);
            assertThat(row[2]).isCloseTo(sample / row[1], within(1e-14));
            assertThat(row[4]).isCloseTo(Math.exp(-sample), within(1e-9));
        }
        assertThat(json.at("/sweep/parameter").asText()).isEqualTo("Rate");
        assertThat(json.get("steps").asInt()).isEqualTo(3 * 22);
    }

    @ParameterizedTest
    @CsvSource({"--step=0.02", "--tolerance=1e-11"})
    void aNeuronFiresAtTheRateOfItsInput(String steps) throws IOException {
        Path neuron = file("par i=2\nv'=i-v\nglobal 1 v-1 {v=0}");
        section(neuron, "--range=i=2:4|--orbits=3|--section=v = 1|--until=3|--scheme=EES_6_11|" + steps)
                .succeeded();

        List<double[]> rows = rows("orbit,i,t,v");
        for (double input : new double[] {2, 3, 4}) {
            double period = Math.log(input / (input - 1));
            double[] times = rows.stream()
                    .filter(row -> row[1] == input)
                    .mapToDouble(row -> row[2])
                    .toArray();
            assertThat(times).hasSize((int) (3 / period));
            for (int n = 0; n < times.length; n++) {
                assertThat(times[n]).isCloseTo((n + 1) * period, within(1e-8));
            }
        }
    }

    @Test
    void theOrbitsOfAPortraitFollowEventsToo() throws IOException {
        section(file("v'=1\nglobal 1 v-1 {v=0}"), "--range=v=0:0.25|--orbits=2|--section=v = 0.5|--until=2")
                .succeeded();
        assertThat(rows("orbit,t,v").stream().mapToDouble(row -> row[1]).toArray())
                .containsExactly(new double[] {0.5, 1.5, 0.25, 1.25}, within(1e-12));
    }

    @Test
    void eachOrbitIsTheSingleOneAndAllHaveOneColour() throws IOException {
        String words = "--energy=2|--until=100";
        section("galactic", words + "|--set=omega=0.3").succeeded();
        List<String> alone = Files.readAllLines(folder.resolve("rows.csv")).stream()
                .skip(1)
                .map(row -> "2,0.3," + row)
                .toList();
        long coloursOfOne = colours();

        section("galactic", words + "|--range=omega=0.2:0.3|--orbits=3").succeeded();
        assertThat(Files.readAllLines(folder.resolve("rows.csv")))
                .filteredOn(row -> row.startsWith("2,"))
                .isNotEmpty()
                .isEqualTo(alone);
        assertThat(colours()).isEqualTo(coloursOfOne);
    }

    @Test
    void aValueThatFailsIsNamedAndTheRestAreDrawn() throws IOException {
        Run run = section(
                file("par a=0\nx'=a*x^2\ninit x=1"),
                "--range=a=-1:1|--orbits=3|--section=t = 0 mod 1|--until=3|--json");
        assertThat(run.json().get("failedOrbits").asInt()).isEqualTo(1);
        assertThat(run.err()).contains("left out orbit 2 (a = 1)");
    }

    @Test
    void aReturnMapPairsEachCrossingWithTheNext() throws IOException {
        // The samples are 4, 8, 16 and 32, so of the three pairs only (8, 16) lies in the window.
        JsonNode json = section(
                        file("x'=ln(2)*x\ninit x=2"),
                        "--section=t = 0 mod 1|--until=4.5|--return-map=x|--window=x=7:17|--json")
                .json();
        assertThat(json.get("crossings").asInt()).isEqualTo(4);
        assertThat(json.get("crossingsOutsidePlot").asInt()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "--range=rho=1:2,x=0:1; no other --range",
                "--range=rh=1:2; no variable or parameter \"rh\"",
                "--range=rho=1:2|--orbits=0; --orbits",
                "--range=rho=-1:1|--section=t = 0 mod rho; at rho = -1",
                "--return-map=x|--axes=x,y; leave out --axes",
                "--return-map=w; --return-map \"w\""
            })
    void badOptionGetsOneLine(String words, String expected) {
        section("lorenz", words).assertBadInput(expected);
    }

    private long colours() throws IOException {
        return Pattern.compile("fill:rgb\\([^)]*\\)")
                .matcher(Files.readString(folder.resolve("plot.svg")))
                .results()
                .map(MatchResult::group)
                .distinct()
                .count();
    }
}
