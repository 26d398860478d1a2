package io.github.eesrk.cli.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.eesrk.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareCommandTest {

    @TempDir
    Path folder;

    private Run compare(String words) {
        Object[] arguments = ("compare " + words + " --plot FILE").split(" ", -1);
        arguments[arguments.length - 1] = plot().toString();
        return Run.inLocale(Locale.GERMANY, arguments);
    }

    private Path plot() {
        return folder.resolve("compare.svg");
    }

    private static JsonNode method(JsonNode json, String name) {
        return json.get("methods")
                .valueStream()
                .filter(method -> method.get("name").asText().equals(name))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void everyMethodSpendsTheSameEvaluations() {
        JsonNode json = compare("galactic --step 0.1 --until 200 --json").json();
        assertThat(json.get("methods")).hasSize(12).allSatisfy(method -> {
            assertThat(method.get("evaluations").asDouble()).isCloseTo(8000, withinPercentage(2));
            assertThat(method.get("seconds").asDouble()).isPositive();
        });
        assertThat(json.get("positionTime").asDouble()).isEqualTo(200);
        assertThat(plot()).content().contains("<svg");
    }

    @Test
    void aToleranceIsThatOfDop853AndMakesTheSchemesAdaptive() {
        JsonNode json = compare("three-body --tolerance 1e-11 --until 10 --scheme EES_6_11 --json")
                .json();
        assertThat(method(json, "DOP853").get("tolerance").asDouble()).isEqualTo(1e-11);
        assertThat(json.get("methods"))
                .allSatisfy(method -> assertThat(method.get("evaluations").asDouble())
                        .isCloseTo(json.get("evaluations").asDouble(), withinPercentage(3)));
        assertThat(method(json, "EES(6,11)").get("energyMeanAbsError").asDouble())
                .isLessThan(1e-6);
        assertThat(method(json, "RK4").get("energyMeanAbsError").asDouble()).isGreaterThan(1e-4);
    }

    @Test
    void aFileWithEventsAndNoInvariantIsJudgedByPosition() throws IOException {
        Path file =
                Files.writeString(folder.resolve("leak.ode"), "x'=2-x\nglobal 1 x-1 {x=0}\n@ t0=3, total=10, dt=0.1");
        JsonNode json = Run.ees("compare", file, "--scheme", "EES_4_7", "--plot", plot(), "--json")
                .json();
        assertThat(json.get("positionTime").asDouble()).isEqualTo(13);
        assertThat(method(json, "EES(4,7)").get("positionError").asDouble()).isBetween(1e-10, 1e-4);
        assertThat(method(json, "EES(4,7)").get("energyMeanAbsError").isNull()).isTrue();
        assertThat(json.get("roundTripTime").isNull()).isTrue();
    }

    @Test
    void keplerCircleHasThePapersErrors() {
        // arXiv:2507.21006, the Kepler table: 1.5041e-2 at t = 10 over all four components, and 4.954e-10 back at 0.
        JsonNode ees = method(
                compare("kepler --state 1,0,0,1 --step 0.1 --until 10 --scheme EES_2_7 --json")
                        .json(),
                "EES(2,7)");
        assertThat(ees.get("roundTripError").asDouble()).isCloseTo(4.954e-10, withinPercentage(0.1));
        // A lag along a unit circle at unit speed shows equally in position and in velocity.
        assertThat(ees.get("positionError").asDouble()).isCloseTo(1.5041e-2 / Math.sqrt(2), withinPercentage(3));
    }

    @Test
    void energyErrorsFallAtEachMethodsOrderEvenWithDriveAndDamping() {
        JsonNode coarse = compare("duffing --until 20 --step 0.02 --scheme EES_2_7 --json")
                .json();
        JsonNode fine = compare("duffing --until 20 --step 0.01 --scheme EES_2_7 --json")
                .json();
        double ratio = method(coarse, "RK4").get("energyMeanAbsError").asDouble()
                / method(fine, "RK4").get("energyMeanAbsError").asDouble();
        assertThat(ratio).isCloseTo(16, withinPercentage(20));
        assertThat(fine.get("roundTripTime").asDouble()).isEqualTo(10);
    }

    @Test
    void chaosShortensThePositionErrorAndTheOutputSaysSo() {
        String words = "double-pendulum --energy 3 --until 1000 --step 0.05 --scheme EES_2_7";
        assertThat(compare(words + " --json").json().get("positionTime").asDouble())
                .isBetween(10.0, 500.0);
        assertThat(compare(words).succeeded().out())
                .contains("no trustworthy position at t = 1000", "Least energy error: ")
                .containsPattern("RK4 +5\\.00e-02 +8000\\d +\\d\\.\\de-\\d\\d");
    }

    @Test
    void errorBelowTheDoubtInTheReferenceIsABound() {
        assertThat(compare("kepler --until 30 --step 0.002 --scheme EES_8_17")
                        .succeeded()
                        .out())
                .containsPattern("DOP853 +tol 1\\.00e-15 .* < \\d");
    }

    @Test
    void methodThatDivergesIsARowLikeAnyOther() {
        JsonNode json = compare("henon-heiles --until 500 --step 0.5 --scheme EES_8_17 --json")
                .json();
        assertThat(method(json, "EES(8,17)").get("energyMeanAbsError").isNull()).isTrue();
        assertThat(method(json, "RK4").get("energyMeanAbsError").asDouble()).isPositive();
    }

    @Test
    void pointOfRestHasNoErrors() {
        JsonNode json =
                compare("henon-heiles --state 0,0,0,0 --until 10 --json").json();
        assertThat(json.findValues("energyMeanAbsError"))
                .extracting(JsonNode::asText)
                .containsOnly("0.0");
    }

    @Test
    void escapingOrbitIsAFailedRunThatKeepsTheOldPlot() throws IOException {
        Files.writeString(plot(), "old");
        Run run = compare("henon-heiles --energy 1 --until 100");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("ees: every method diverged");
        assertThat(plot()).hasContent("old");
    }

    @Test
    void badInputGetsOneLine() {
        compare("pluto").assertBadInput("pluto", "kepler");
        compare("kepler --until 1").assertBadInput("160 evaluations");
        compare("kepler --until 1e12").assertBadInput("evaluations");
        compare("kepler --state 0,0,1,1").assertBadInput("finite energy");
    }
}
