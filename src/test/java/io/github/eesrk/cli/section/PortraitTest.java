package io.github.eesrk.cli.section;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.eesrk.cli.Run;
import io.github.eesrk.problems.HenonHeiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PortraitTest {

    @TempDir
    Path folder;

    private Run section(String words) {
        Stream<Object> files = Stream.of("--plot", folder.resolve("plot.svg"), "--csv", folder.resolve("rows.csv"));
        return Run.ees(Stream.concat(Arrays.stream(("section " + words).split(" ", -1)), files)
                .toArray());
    }

    private List<String> rows() throws IOException {
        return Files.readAllLines(folder.resolve("rows.csv"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"galactic", "henon-heiles", "double-pendulum", "duffing"})
    void theFirstOrbitIsTheSingleOneOnAnyNumberOfThreads(String system) throws IOException {
        String words = system + " --until 250";
        section(words).succeeded();
        List<String> alone = rows().stream().skip(1).map(row -> "0," + row).toList();

        JsonNode json = section(words + " --orbits 5 --threads 1 --json").json();
        List<String> onOneThread = rows();
        section(words + " --orbits 5 --threads 3").succeeded();

        assertThat(rows()).isEqualTo(onOneThread).hasSize(json.get("crossings").asInt() + 1);
        assertThat(rows().get(0)).startsWith("orbit,t,");
        assertThat(rows()).filteredOn(row -> row.startsWith("0,")).isNotEmpty().isEqualTo(alone);
        assertThat(rows().stream().skip(1).map(row -> row.charAt(0)).distinct())
                .containsExactly('0', '1', '2', '3', '4');
    }

    @Test
    void theEnergyErrorIsThatOfThePointsDrawn() throws IOException {
        JsonNode json = section("henon-heiles --orbits 3 --until 100 --json").json();
        double sum = 0;
        for (int orbit = 0; orbit < 3; orbit++) {
            String prefix = orbit + ",";
            sum += rows().stream()
                    .filter(row -> row.startsWith(prefix))
                    .map(row -> Stream.of(row.split(",", -1))
                            .skip(2)
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .mapToDouble(y -> Math.abs(new HenonHeiles().energy(y) - 0.125))
                    .average()
                    .orElseThrow();
        }
        assertThat(json.get("energyMeanAbsError").asDouble()).isCloseTo(sum / 3, within(1e-15));
        assertThat(json.get("energyMeasuredAt").asText()).isEqualTo("crossings");
        assertThat(json.get("steps").asInt()).isEqualTo(3 * 2000);
    }

    @Test
    void everyOrbitHasItsOwnColour() {
        assertThat(IntStream.range(0, 256).mapToObj(SectionPlot::color)).doesNotHaveDuplicates();
    }

    @Test
    void orbitsThatEscapeAreReportedAndTheRestDrawn() throws IOException {
        // Just above the escape energy of 1/6, some orbits stay for long.
        Run run = section("henon-heiles --energy 0.17 --orbits 100 --until 60 --json");
        int failed = run.json().get("failedOrbits").asInt();
        assertThat(failed).isBetween(4, 99);
        assertThat(run.err()).contains("left out orbit ", "left out " + (failed - 3) + " more");
        assertThat(rows().stream().skip(1).map(row -> row.split(",", -1)[0]).distinct())
                .hasSize(100 - failed);
    }

    @Test
    void aRunInWhichEveryOrbitFailsWritesNothing() {
        Run run = section("henon-heiles --energy 5 --orbits 4 --until 1000");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("all 4 orbits failed; orbit 0: ");
        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @CsvSource({
        "galactic --orbits 0, --orbits",
        "galactic --orbits 2000000000, --orbits",
        "galactic --orbits 2 --threads 0, --threads",
        "galactic --orbits 2 --step 1e-30, too small",
        "'henon-heiles --range q2=-5:-4,p2=0:1', no room"
    })
    void badOptionGetsOneLine(String words, String expected) {
        section(words).assertBadInput(expected);
        assertThat(folder).isEmptyDirectory();
    }
}
