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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

    /** At ρ = 21 every orbit ends on a focus with the exponent -0.1202, many of them after a long chaotic transient. */
    @Test
    void aFilesTransientIsSkippedAndAMapWithoutChaosIsDark() throws IOException {
        Path file = Files.writeString(
                folder.resolve("rest.ode"),
                "x'=10*(y-x)\ny'=x*(21-z)-y\nz'=x*y-8/3*z\ninit z=20\n@ dt=0.01,total=1200,trans=1000\n");
        JsonNode json =
                chaos(file, "--grid", 2, "--range", "x=-2:2,y=-3:3", "--json").json();

        assertThat(json.get("skip").asDouble()).isEqualTo(1000);
        assertThat(rows("x,y,z,lyapunov,t"))
                .allSatisfy(row -> assertThat(row[3]).isCloseTo(-0.1202, within(3e-3)));
        assertDark();
    }

    @ParameterizedTest
    @ValueSource(strings = {"lyapunov", "megno", "sali"})
    void neitherALimitCycleNorATorusIsDrawnBright(String indicator) throws IOException {
        Path cycle = Files.writeString(folder.resolve("cycle.ode"), "x'=y\ny'=(1-x^2)*y-x\n@ total=100\n");
        chaos(cycle, "--indicator", indicator, "--grid", 2, "--range", "x=-1:2,y=-1:2")
                .succeeded();
        assertDark();
        chaos("henon-heiles", "--indicator", indicator, "--grid", 2, "--range", "q2=0.1:0.3,p2=0:0.04")
                .succeeded();
        assertDark();
    }

    /** The exponent of x' = (a - 2 b) x is a - 2 b. */
    @ParameterizedTest
    @ValueSource(strings = {"--step=0.01", "--tolerance=1e-9"})
    void mapsTwoParameters(String steps) throws IOException {
        Path file = Files.writeString(folder.resolve("rate.ode"), "par a=0,unused=7,b=0\nx'=(a-2*b)*x\nx(0)=a+b\n");
        chaos(file, steps, "--grid", 2, "--range", "B=0:1,a=-2:2").succeeded();

        assertThat(rows("b,a,x,lyapunov,t")).hasSize(4).allSatisfy(row -> {
            assertThat(row[2]).isEqualTo(row[0] + row[1]);
            assertThat(row[3]).isCloseTo(row[1] - 2 * row[0], within(1e-4));
        });
        assertThat(rows("b,a,x,lyapunov,t").get(1)).startsWith(0.75, -1);
    }

    /** Each second, x is multiplied by k. */
    @Test
    void mapsAParameterAndAVariableOfAFileWithEvents() throws IOException {
        Path file = Files.writeString(
                folder.resolve("kicked.ode"),
                "par k=1\nx'=-x\nclock'=1\nglobal 1 clock-1 {clock=0;x=k*x}\ninit clock=0.03\n@ total=100\n");
        chaos(file, "--grid", 2, "--range", "x=0:1,k=2:10", "--skip", 20).succeeded();

        assertThat(rows("k,x,clock,lyapunov,t"))
                .hasSize(4)
                .allSatisfy(row -> assertThat(row[3]).isCloseTo(Math.log(row[0]) - 1, within(0.02)));
    }

    @Test
    void aParameterAloneGoesAcrossAndKeepsTheEnergyThatWasAskedFor() throws IOException {
        Path file = Files.writeString(
                folder.resolve("springs.ode"), "par k=1\nx'=u\ny'=v\nu'=-x\nv'=-k*y\ninit y=0.1,u=1\n");
        chaos(file, "--invariant=(u^2+v^2+x^2+k*y^2)/2", "--section=x=0", "--energy=2", "--grid=2", "--range=k=1:3")
                .succeeded();

        assertThat(rows("k,x,y,u,v,megno,t"))
                .hasSize(4)
                .allSatisfy(row -> assertThat(row[3] * row[3] + row[4] * row[4] + row[0] * row[2] * row[2])
                        .isCloseTo(4, within(1e-12)));
    }

    @Test
    void refusesBadInput() {
        chaos("henon-heiles", "--indicator", "megmo").assertBadInput("megno");
        chaos("lorenz", "--range", "rho=1:2,RHO=1:2").assertBadInput("two variables or parameters");
        chaos("lorenz", "--skip", 9, "--until", 9).assertBadInput("transient");
        chaos("lorenz", "--range", "rhoo=1:2").assertBadInput("variable or parameter");
        chaos("lorenz", "--skip", -1).assertBadInput("--skip");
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

    private void assertDark() throws IOException {
        BufferedImage picture = ImageIO.read(folder.resolve("map.png").toFile());
        for (int cell = 0; cell < 4; cell++) {
            Color colour = new Color(picture.getRGB(350 + 500 * (cell % 2), 300 + 500 * (cell / 2)));
            assertThat(0.3 * colour.getRed() + 0.6 * colour.getGreen() + 0.1 * colour.getBlue())
                    .isLessThan(70);
        }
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
