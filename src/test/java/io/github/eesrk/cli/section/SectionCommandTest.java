package io.github.eesrk.cli.section;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.eesrk.cli.Run;
import io.github.eesrk.cli.plots.Charts;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.problems.Galactic;
import io.github.eesrk.scheme.EesScheme;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SectionCommandTest {

    @TempDir
    Path folder;

    /** Splits the words at spaces, and keeps the plot out of the working directory. */
    private Object[] arguments(String words, Object... more) {
        Object[] plot = {"--plot", folder.resolve("section.png")};
        return Stream.of(
                        ("section " + words).split(" ", -1),
                        more,
                        List.of(more).contains("--plot") ? new Object[0] : plot)
                .flatMap(Arrays::stream)
                .toArray();
    }

    private Run section(String words, Object... more) {
        return Run.ees(arguments(words, more));
    }

    @Test
    void figuresAreThoseOfAPlainLoopOverTheSteps() {
        Galactic galactic = new Galactic();
        EesIntegrator integrator = new EesIntegrator(EesScheme.EES_2_7, 0.025);
        double[] y = galactic.initialState().getPrimaryState();
        int crossings = 0;
        double errorSum = 0;
        for (int n = 0; n < 20_000; n++) {
            double[] next = integrator.singleStep(galactic, 0, y, 0.025);
            crossings += y[4] < 0 && next[4] > 0 && next[3] > 0 ? 1 : 0;
            errorSum += Math.abs(galactic.energy(next) - 2);
            y = next;
        }

        Run run = section("galactic --until 500 --json");
        JsonNode json = run.json();
        assertThat(json.get("steps").asLong()).isEqualTo(20_000);
        assertThat(json.get("crossings").asInt()).isEqualTo(crossings).isGreaterThan(10);
        assertThat(json.get("energyMeanAbsError").asDouble()).isCloseTo(errorSum / 20_000, withinPercentage(1e-3));
        assertThat(run.err()).contains("100%");
    }

    @ParameterizedTest
    @CsvSource({
        "galactic, 't,p1,p2,p3,q1,q2,q3', 5",
        "henon-heiles, 't,q1,q2,p1,p2', 1",
        "double-pendulum, 't,theta1,theta2,p1,p2', 1",
        "duffing, 't,x,v', 0"
    })
    void everySystemWritesItsPictureAndItsRows(String system, String header, int columnOnSurface) throws IOException {
        Path csv = folder.resolve("rows.csv");
        Run run = section(system + " --until 400", "--csv", csv).succeeded();
        List<String> rows = Files.readAllLines(csv);
        assertThat(rows).hasSizeGreaterThan(10).first().isEqualTo(header);
        assertThat(run.out()).containsPattern("Crossings: +" + (rows.size() - 1) + "\\R");
        for (String row : rows.subList(1, rows.size())) {
            double value = Double.parseDouble(row.split(",", -1)[columnOnSurface]);
            assertThat(Math.IEEEremainder(value, 2 * Math.PI)).isCloseTo(0, within(1e-12));
        }
        BufferedImage image = ImageIO.read(folder.resolve("section.png").toFile());
        int[] pixels = image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
        assertThat(Arrays.stream(pixels)
                        .filter(rgb -> rgb == Charts.color(0).getRGB())
                        .count())
                .isGreaterThan(rows.size());
    }

    @Test
    void duffingSkipsItsTransientAndHasNoEnergyError() {
        JsonNode json = section("duffing --until 100 --skip 50 --json").json();
        // The multiples of 2π from 8 to 15
        assertThat(json.get("crossings").asInt()).isEqualTo(8);
        assertThat(json.get("energyMeanAbsError").isNull()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"galactic, 2.2", "galactic, 0.3", "henon-heiles, 0.01", "double-pendulum, 0.5", "double-pendulum, 20"})
    void startsAtTheEnergyAskedFor(String system, double energy) {
        JsonNode json =
                section(system + " --until -30 --json --energy " + energy).json();
        assertThat(json.get("energy").asDouble()).isCloseTo(energy, within(1e-13));
    }

    @Test
    void orbitInThePlaneSaysSo() {
        assertThat(section("henon-heiles --state 0,-0.1,0,1/5 --until 50")
                        .succeeded()
                        .out())
                .contains("= 0,-0.1,0,0.2", "0 (the orbit lies in the surface)");
    }

    @Test
    void outputIsTheSameInAnyLocale() throws Exception {
        Path csv = folder.resolve("rows.csv");
        Path svg = folder.resolve("plot.svg");
        Object[] arguments = arguments("henon-heiles --until 100 --axes p2,p1", "--csv", csv, "--plot", svg);
        List<String> english = List.of(
                Run.inLocale(Locale.US, arguments).succeeded().out(), Files.readString(csv), Files.readString(svg));
        for (String tag : List.of("de-DE", "tr-TR", "ar-EG")) {
            String out = Run.inLocale(Locale.forLanguageTag(tag), arguments).out();
            assertThat(List.of(out, Files.readString(csv), Files.readString(svg)))
                    .isEqualTo(english);
        }
        DocumentBuilderFactory xml = DocumentBuilderFactory.newInstance();
        xml.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
        assertThat(xml.newDocumentBuilder()
                        .parse(svg.toFile())
                        .getDocumentElement()
                        .getTagName())
                .isEqualTo("svg");
    }

    @ParameterizedTest
    @CsvSource({
        "andromeda, henon-heiles",
        "galactic --scheme RK9, 'EES(2,7)'",
        "galactic --step 0, --step",
        "galactic --step -1, --step",
        "galactic --step 1e-30, too small",
        "galactic --until 0, --until",
        "galactic --until NaN, --until",
        "galactic --skip -1, transient",
        "galactic --energy -5, --energy",
        "'galactic --state 1,2', 'p1,p2,p3,q1,q2,q3'",
        "'henon-heiles --state 0,0.5,0,0 --energy 0.01', no value of p1",
        "'henon-heiles --state 0,1e200,0,0', finite energy",
        "duffing --energy 1, --state",
        "galactic --axes q1, two components",
        "'galactic --axes q1,z', 'p1, p2'",
        "galactic --colour red, --colour"
    })
    void badOptionGetsOneLineAndWritesNothing(String words, String expected) {
        section(words).assertBadInput(expected);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void badFileIsRefusedBeforeTheRun() {
        section("galactic", "--csv", folder.resolve("missing/rows.csv")).assertBadInput("rows.csv");
        section("galactic", "--csv", folder.resolve("section.png")).assertBadInput("same file");
        section("galactic", "--plot", folder.resolve("plot.pdf")).assertBadInput(".png or .svg");
    }

    @Test
    void failedRunLeavesExistingFilesUntouched() throws IOException {
        Path plot = Files.writeString(folder.resolve("section.png"), "old plot");
        Path csv = Files.writeString(folder.resolve("rows.csv"), "old rows");
        // Above an energy of 1/6 the orbit escapes to infinity in finite time.
        Run run = section("henon-heiles --energy 1", "--csv", csv);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).hasLineCount(1).containsPattern("escapes to infinity.* near t = 3\\.\\d\\d?;");
        assertThat(plot).hasContent("old plot");
        assertThat(csv).hasContent("old rows");
        assertThat(folder.toFile().list()).hasSize(2);
    }
}
