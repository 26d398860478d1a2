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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoisyFilesTest {

    private static final String GROWTH = "wiener dw\nx'=x*dw\nW'=dw\ninit x=1\n@ total=1, dt=0.001\n";

    @TempDir
    Path folder;

    private Run ees(String command, String text, String words, Object... more) throws IOException {
        Path file = Files.writeString(folder.resolve("noisy.ode"), text);
        return Run.ees(Stream.of(new Object[] {command, file}, words.split(" ", -1), more)
                .flatMap(Stream::of)
                .toArray());
    }

    @ParameterizedTest
    @CsvSource({"euler, -0.5", "modeuler, 0", "rk4, 0", "qualrk, 0"})
    void eulersMethodMeansItoAndAnyOtherStratonovich(String method, double drift) throws IOException {
        JsonNode json =
                ees("run", GROWTH + "@ meth=" + method, "--seed 3 --json").json();
        assertThat(Math.log(json.at("/finalState/0").asDouble()))
                .isCloseTo(drift + json.at("/finalState/1").asDouble(), within(1e-9));
        assertThat(json.get("step").asDouble()).isEqualTo(0.001);
    }

    @Test
    void aDrawnSeedIsPrintedAndRepeatsTheRun() throws IOException {
        Run drawn = ees("run", GROWTH, "--json");
        long seed = drawn.json().get("seed").asLong();
        assertThat(drawn.err()).contains("--seed " + seed);
        assertThat(ees("run", GROWTH, "--json --seed " + seed).json()).isEqualTo(drawn.json());
        assertThat(ees("run", GROWTH, "--json --seed " + (seed + 1)).json().get("finalState"))
                .isNotEqualTo(drawn.json().get("finalState"));
    }

    @Test
    void noiseOfAmplitudeZeroGivesTheDeterministicRun() throws IOException {
        String rest = "par amp=0\nu'=1-u+amp*kick\n@ total=2, dt=0.01\n";
        assertThat(ees("run", "wiener kick\n" + rest, "--json").json().get("finalState"))
                .isEqualTo(ees("run", "number kick=1\n" + rest, "--json").json().get("finalState"));
    }

    @Test
    void manyPathsGiveTheMeanAndTheDeviationAtEachTime() throws IOException {
        Path csv = folder.resolve("band.csv");
        Path plot = folder.resolve("band.svg");
        JsonNode json = ees(
                        "run",
                        "wiener w[1..2]\nx'=1+3*w1+4*w2\naux twice=2*x\n@ total=1, dt=0.05",
                        "--seed 1 --paths 4000 --every 0.3 --json --csv",
                        csv,
                        "--plot",
                        plot)
                .json();
        List<String> lines = Files.readAllLines(csv);
        assertThat(lines).hasSize(6).startsWith("t,paths,mean(x),sd(x),mean(twice),sd(twice)");
        for (String line : lines.subList(1, 6)) {
            double[] row = Stream.of(line.split(",", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            double deviation = 5 * Math.sqrt(row[0]);
            assertThat(row[2]).isCloseTo(row[0], within(3 * deviation / Math.sqrt(4000)));
            assertThat(row[3]).isCloseTo(deviation, within(3 * deviation / Math.sqrt(8000)));
            assertThat(row[5]).isEqualTo(2 * row[3]);
        }
        assertThat(lines.get(5))
                .startsWith("1.0,4000," + json.at("/finalMean/0").asDouble());
        assertThat(plot).isNotEmptyFile();
    }

    @Test
    void pathsThatAnEventStopsAreCountedOut() throws IOException {
        JsonNode json = ees(
                        "run",
                        "wiener w\nx'=w\nglobal 1 x-1 {arret=1}\n@ total=1, dt=0.01",
                        "--seed 1 --paths 300 --json")
                .json();
        // By reflection 68% stay below 1, and some 3% more pass it only between steps.
        assertThat(json.get("finishedPaths").asDouble() / 300).isCloseTo(0.71, within(0.08));
    }

    @Test
    void aPathThatEscapesFailsTheRunByItsNumber() throws IOException {
        Run run = ees("run", "wiener w\nx'=1+x^2+w", "--seed 1 --paths 5");
        assertThat(run.status()).isNotZero();
        assertThat(run.err()).contains("path 1: the orbit escapes to infinity");
    }

    @Test
    void whatHasNoMeaningUnderNoiseIsNamed() throws IOException {
        ees("run", GROWTH, "--tolerance 1e-6").assertBadInput("noise", "adaptive");
        ees("run", GROWTH, "--paths 0").assertBadInput("--paths");
        ees("run", GROWTH, "--seed 1 --paths 5 --axes x,W").assertBadInput("must start with t");
        ees("run", "x'=1", "--paths 5").assertBadInput("wiener");
        ees("run", "wiener w\nx'=w^2", "--json").assertBadInput("linear in the noise");
        ees("run", GROWTH + "global 1 x-2 {x=dw}", "--json").assertBadInput("line 6", "white noise");
        for (String command : List.of("compare", "section", "lyapunov", "orbit", "chaos")) {
            ees(command, GROWTH, "--json").assertBadInput("noise", command);
        }
        assertThat(ees("run", GROWTH + "aux kick=2*dw", "--json").succeeded().err())
                .contains("\"kick\" is left out");
    }
}
