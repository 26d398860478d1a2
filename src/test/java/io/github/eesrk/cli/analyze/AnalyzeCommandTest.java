package io.github.eesrk.cli.analyze;

import static io.github.eesrk.cli.Run.ees;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.eesrk.cli.Run;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AnalyzeCommandTest {

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("my tableau.txt"), text);
    }

    /** Such as "4 9+ 9+", where a plus marks a lower bound. */
    private static String orders(JsonNode report) {
        return Stream.of("order", "antisymmetricOrder", "symplecticOrder")
                .map(report::get)
                .map(order -> order.get("value") + (order.get("lowerBound").asBoolean() ? "+" : ""))
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0 |\n1/2 | 1/2\n1/2 | 0 1/2\n1 | 0 0 1\n| 1/6 1/3 1/3 1/6",
                "0,0,0,0\n0.5,0,0,0\n0,0.5,0,0\n0,0,1,0\n0.166666667,0.333333333,0.333333333,0.166666667",
                "0;;;\n0,5;;;\n0;0,5;;\n0;0;1;\n0,1667;0,3333;0,3333;0,1667",
                "0.5\n0 0.5\n0 0 1\n0.16666 0.33333 0.33333 0.16666",
                "5.0D-1\n0.0D0 5.0D-1\n0.0D0 0.0D0 1.0D0\n1.666667D-1 3.333333D-1 3.333333D-1 1.666667D-1",
                "{\"A\": [[0.5], [0, 0.5], [0, 0, 1.0]], \"b\": [0.16666666666666666, 0.3333333333333333,"
                        + " 0.3333333333333333, 0.16666666666666666]}",
                "5.000000000000000000e-01\n0 5.000000000000000000e-01\n0 0 1\n1.666666666666666574e-01"
                        + " 3.333333333333333148e-01 3.333333333333333148e-01 1.666666666666666574e-01",
            })
    void rk4GetsOneVerdictHoweverItIsWritten(String text) throws IOException {
        JsonNode report = ees("analyze", file(text), "--json").json();
        assertThat(orders(report)).isEqualTo("4 5 4");
        assertThat(report.at("/stability/imaginaryLimit").asDouble()).isCloseTo(Math.sqrt(8), within(1e-2));
    }

    @Test
    void aSymmetricSchemeGetsLowerBoundsAndNoLimits() throws IOException {
        Path gauss = file("1/4 1/4-√3/6\n1/4+√3/6 1/4\n1/2 1/2");
        JsonNode report = ees("analyze", gauss, "--json", "--limit", 8).json();
        assertThat(orders(report)).isEqualTo("4 9+ 8+");
        assertThat(report.at("/stability/realLimit").isNull()).isTrue();
        assertThat(report.at("/stability/aStable").asBoolean()).isTrue();
    }

    @Test
    void bothRowsOfAnEmbeddedPairAreAnalysed() throws IOException {
        // Bogacki and Shampine's pair, of orders 3 and 2.
        Path pair = file("1/2\n0 3/4\n2/9 1/3 4/9\n---\n2/9 1/3 4/9 0\n7/24 1/4 1/3 1/8");
        JsonNode report = ees("analyze", pair, "--json").json();
        assertThat(report.at("/order/value").asInt()).isEqualTo(3);
        assertThat(report.at("/embedded/order/value").asInt()).isEqualTo(2);
        assertThat(ees("analyze", pair).succeeded().out()).contains("second weights: 4 stages, explicit");
    }

    @Test
    void theReportOnASchemeIsTheSameInEveryLocale() {
        // The error norm is |1/8 - 1/6|, from the one condition of order 3 that fails.
        assertThat(Run.inLocale(Locale.GERMANY, "analyze", "EES_2_5")
                        .succeeded()
                        .out())
                .startsWith("EES(2,5): 3 stages, explicit")
                .containsPattern("Order +2\\R")
                .containsPattern("Antisymmetric order +5\\R")
                .contains("4.16667e-02", "-3.087");
    }

    @Test
    void theUserMayOverruleTheReadingOfDecimals() throws IOException {
        Path rounded = file("0.5\n0 0.5\n0 0 1\n0.1667 0.3333 0.3333 0.1667");
        assertThat(ees("analyze", rounded, "--json", "--exact")
                        .json()
                        .at("/order/value")
                        .asInt())
                .isEqualTo(2);
        assertThat(ees("analyze", rounded, "--json", "--places", 3)
                        .json()
                        .get("uncertainty")
                        .asDouble())
                .isCloseTo(1e-3, within(1e-12));
    }

    @Test
    void badInputGetsOneLine() throws IOException {
        Path wrong = file("0 |\n1 | 1/0\n| 1/2 1/2");
        ees("analyze", wrong).assertBadInput(wrong + ": line 2", "division by zero");
        ees("analyze", folder.resolve("absent.txt")).assertBadInput("there is no file");
        ees("analyze", "ees25.txt").assertBadInput("there is no file");
        ees("analyze", "Lutter").assertBadInput("did you mean \"Luther\"");
        ees("analyze", folder).assertBadInput("cannot read");
        ees("analyze", "EES(3,3)").assertBadInput("unknown scheme");
        ees("analyze", "EES_2_5", "--limit", 99).assertBadInput("search limit");
        ees("analyze", "EES_2_5", "--exact").assertBadInput("for files");
        ees("analyze", wrong, "--exact", "--places", 3).assertBadInput("contradict");
        ees("analyze", "EES_2_5", "--plot", "region.gif").assertBadInput(".png or .svg");
    }

    @Test
    void thePlotHasTwoPanels() throws IOException {
        Path plot = folder.resolve("plot.png");
        ees("analyze", "EES(2,5;1/4)", "--plot", plot).succeeded();
        var image = ImageIO.read(plot.toFile());
        assertThat(image.getWidth()).isGreaterThan(3 * image.getHeight() / 2);
    }

    @ParameterizedTest
    @CsvSource({
        "RK4,4",
        "euler,1",
        "Midpoint,2",
        "GillIntegrator,4",
        "3/8,4",
        "Luther,6",
        "HighamHall54,5",
        "DormandPrince54,5",
        "DOP853,8"
    })
    void hipparchussSchemesGoByName(String name, int order) {
        assertThat(ees("analyze", name, "--json").json().at("/order/value").asInt())
                .isEqualTo(order);
    }

    @Test
    void theApparentOrderLeadsTheReportAndTheStrictOneStays() throws IOException {
        Path near = file("0 |\n1 | 1\n| 1000000000001/2000000000000 1/2");
        assertThat(ees("analyze", near).succeeded().out())
                .containsPattern("explicit\\R +Apparent order +2 \\(residuals up to 5.0e-13, then 1.7e-01\\)")
                .containsPattern("Order +0 \\(strictly");
        JsonNode report = ees("analyze", near, "--json").json();
        assertThat(orders(report)).startsWith("0 ");
        assertThat(report.at("/apparentOrder/value").asInt()).isEqualTo(2);
        assertThat(report.at("/apparentAntisymmetricOrder/value").asInt()).isEqualTo(3);
        assertThat(report.at("/apparentSymplecticOrder/value").asInt()).isEqualTo(3);
    }

    @Test
    void whatTheDigitsDoNotShowIsUnknown() throws IOException {
        Path coarse = file("0.5\n0 0.5\n0 0 1\n0.17 0.33 0.33 0.17");
        assertThat(ees("analyze", coarse).succeeded().out()).containsPattern("Imaginary limit +unknown");
        JsonNode stability = ees("analyze", coarse, "--json").json().get("stability");
        assertThat(stability.get("imaginaryLimitKnown").asBoolean(true)).isFalse();
        assertThat(stability.get("aStableKnown").asBoolean(false)).isTrue();
    }

    @Test
    void theOptionThatARefusalNamesHelps() throws IOException {
        Path twoSteps = file("0 |\n1 | 1\n| 1 1");
        ees("analyze", twoSteps).assertBadInput("sum to 2", "--any-weights");
        assertThat(orders(ees("analyze", twoSteps, "--any-weights", "--json").json()))
                .startsWith("0 ");
    }

    @Test
    void progressShowsOnlyForSlowWork() {
        for (Duration patience : new Duration[] {Duration.ZERO, Duration.ofHours(1)}) {
            StringWriter err = new StringWriter();
            try (DelayedProgress progress = new DelayedProgress(new PrintWriter(err), patience)) {
                progress.part(0, 2).accept(0.5);
                progress.finish();
            }
            assertThat(err.toString().contains("100%")).isEqualTo(patience.isZero());
        }
    }
}
