package io.github.eesrk.cli.chaos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.eesrk.cli.Run;
import io.github.eesrk.dynamics.Range;
import io.github.eesrk.problems.HenonHeiles;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChaosCommandTest {

    /** Four cells: one in the sea at (-0.2, 0), one in the great island at (0.2, 0), and two off the energy shell. */
    private static final String CELLS = "q2=-0.4:0.4,p2=-0.235:0.705";

    @TempDir
    private Path folder;

    @Test
    void anIslandIsDarkTheSeaBrightAndTheOutsideBlank() throws IOException {
        chaos("henon-heiles", "--grid", 2, "--range", CELLS).succeeded();

        List<double[]> rows = rows("q1,q2,p1,p2,megno,t");
        assertThat(rows).hasSize(2).allSatisfy(row -> {
            assertThat(row[0]).isZero();
            assertThat(new HenonHeiles().energy(Arrays.copyOf(row, 4))).isCloseTo(0.125, within(1e-15));
        });
        assertThat(rows.get(0)[4]).isGreaterThan(8);
        assertThat(rows.get(1)[4]).isCloseTo(2, within(0.5));
        BufferedImage picture = ImageIO.read(folder.resolve("map.png").toFile());
        assertThat(new Color(picture.getRGB(350, 800)).getRed()).isGreaterThan(230);
        assertThat(new Color(picture.getRGB(850, 800)).getRed()).isLessThan(70);
        assertThat(new Color(picture.getRGB(850, 300))).isEqualTo(Color.WHITE);
    }

    @Test
    void saliEndsTheSeaEarlyOnLanesAndWithAdaptiveSteps() throws IOException {
        for (String steps : List.of("--step=0.1", "--tolerance=1e-6")) {
            JsonNode json = chaos("henon-heiles", "--indicator=sali", "--grid=2", "--range", CELLS, steps, "--json")
                    .json();
            assertThat(json.get("endedEarly").asInt()).isEqualTo(1);
            assertThat(rows("q1,q2,p1,p2,sali,t").get(0)[5]).isBetween(100.0, 999.0);
        }
    }

    @Test
    void startsLieOnTheSectionEvenIfTheSystemsStartDoesNot() throws IOException {
        chaos("lorenz", "--grid", 2, "--range", "x=-8:8").succeeded();
        assertThat(rows("x,y,z,lyapunov,t")).hasSize(4).allSatisfy(row -> {
            assertThat(Math.abs(row[0])).isEqualTo(4);
            assertThat(row[2]).isEqualTo(27);
            assertThat(row[3]).isCloseTo(0.9, within(0.3));
        });
    }

    @Test
    void aFileNeedsNoSectionAndOrbitsThatEscapeAreCounted() throws IOException {
        Path file = Files.writeString(folder.resolve("edge.ode"), "x'=x*(x-1)\ny'=-2*y\n@ total=50\ndone\n");
        JsonNode json =
                chaos(file, "--grid", 2, "--range", "x=0:2,y=0:1", "--json").json();
        assertThat(json.get("failed").asInt()).isEqualTo(2);
        assertThat(json.get("median").asDouble()).isCloseTo(-1, within(0.05));
        assertThat(rows("x,y,lyapunov,t").get(1)[2]).isNaN();

        Run lost = chaos(file, "--grid", 2, "--range", "x=2:3,y=0:1");
        assertThat(lost.status()).isEqualTo(1);
        assertThat(lost.err()).contains("all 4 orbits failed");
    }

    @Test
    void refusesBadInput() {
        chaos("henon-heiles", "--indicator", "megmo").assertBadInput("megno");
        chaos("henon-heiles", "--grid", 0).assertBadInput("--grid");
        chaos("henon-heiles", "--threads", 0).assertBadInput("threads");
        chaos("henon-heiles", "--range", "q2=0:1,q2=0:1").assertBadInput("two variables");
        chaos("henon-heiles", "--range", "q2=1:1").assertBadInput("width");
        chaos("henon-heiles", "--grid", 2, "--range", "p2=5:6").assertBadInput("no point");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void ticksAreRoundNumbersInEitherDirectionAndAtAnyScale() {
        assertThat(MapPainter.ticks(new Range("x", 0.7, -0.25)))
                .hasSize(10)
                .startsWith(-0.2)
                .endsWith(0.7);
        assertThat(MapPainter.ticks(new Range("x", 0, 3e-11))).hasSize(7).contains(1.5e-11);
    }

    private List<double[]> rows(String header) throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve("map.csv"));
        assertThat(lines).startsWith(header);
        return lines.stream()
                .skip(1)
                .map(line -> Arrays.stream(line.split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }

    private Run chaos(Object... options) {
        return Run.ees(Stream.concat(Stream.of("chaos", "--plot", folder.resolve("map.png")), Stream.of(options))
                .toArray());
    }
}
