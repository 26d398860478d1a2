package io.github.eesrk.cli.lyapunov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.eesrk.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LyapunovCommandTest {

    /** Its orbit has the period 1, and the multiplier (1 - 1 / (2 - 1 / (e - 1))) / e. */
    private static final String CELL =
            "par d=1\nv'=2-w\nw'=-w\nglobal 1 v-1 {v=0;w=w+d}\ninit v=0,w=1\n@ total=40,trans=20\n";

    private static final double CELL_MULTIPLIER = (1 - 1 / (2 - 1 / (Math.E - 1))) / Math.E;

    @TempDir
    private Path folder;

    @Test
    void printsTheLorenzSpectrumAndWritesItsHistory() throws IOException {
        Path csv = folder.resolve("history.csv");
        String out =
                lyapunov("lorenz", "--until", 500, "--csv", csv).succeeded().out();

        assertThat(out)
                .contains("from t = 20 to 500")
                .containsPattern("Exponent 1: +0\\.[89]\\d* \\+- ")
                .containsPattern("Sum: +-13.6667");
        assertThat(Files.readAllLines(csv)).hasSize(257).startsWith("t,exponent1,exponent2,exponent3");
        assertThat(folder.resolve("plot.png")).isNotEmptyFile();
    }

    @Test
    void takesAFileACountAndATolerance() throws IOException {
        Path file = Files.writeString(folder.resolve("decay.ode"), "par k=2\nx'=-k*x\ny'=x-5*y\n@ total=40\ndone\n");
        JsonNode json = lyapunov(file, "--set", "k=3", "--count", 1, "--skip", 20, "--tolerance", 1e-8, "--json")
                .json();

        assertThat(json.get("exponents")).hasSize(1);
        assertThat(json.at("/exponents/0").asDouble()).isCloseTo(-3, within(1e-8));
        assertThat(json.at("/uncertainties/0").asDouble()).isLessThan(1e-8);
        assertThat(json.get("until").asDouble()).isEqualTo(40);
    }

    @Test
    void crossesAFilesEvents() throws IOException {
        Path cell = Files.writeString(folder.resolve("cell.ode"), CELL);
        JsonNode json = lyapunov(cell, "--tolerance", 1e-9, "--json").json();
        assertThat(json.at("/exponents/0").asDouble()).isCloseTo(0, within(1e-6));
        assertThat(json.at("/exponents/1").asDouble()).isCloseTo(Math.log(CELL_MULTIPLIER), within(1e-6));

        Path forgetful = Files.writeString(folder.resolve("forgetful.ode"), CELL.replace("w=w+d", "w=d"));
        assertThat(lyapunov(forgetful).succeeded().out()).containsPattern("Exponent 2: +-Infinity");
        assertThat(lyapunov(forgetful, "--json").json().at("/exponents/1").isNull())
                .isTrue();

        Path wiped = Files.writeString(folder.resolve("wiped.ode"), "x'=1\nglobal 1 t-5 {x=0}\n");
        assertThat(lyapunov(wiped).succeeded().out()).containsPattern("Exponent 1: +-Infinity");
    }

    @Test
    void keepsAFilesTransientOrSaysThatItCannot() throws IOException {
        Path file = Files.writeString(folder.resolve("late.ode"), "x'=-x\n@ total=12,trans=10\n");
        Run whole = lyapunov(file, "--json");
        assertThat(whole.json().get("skip").asDouble()).isEqualTo(10);
        assertThat(whole.err()).contains("100%").doesNotContain("warning");

        Run cut = lyapunov(file, "--until", 8, "--json");
        assertThat(cut.json().get("skip").asDouble()).isEqualTo(4);
        assertThat(cut.err()).contains("warning: the transient of 10");
    }

    @Test
    void refusesBadInputAndNamesAnEscape() {
        lyapunov("lorenz", "--count", 4).assertBadInput("number of exponents");
        lyapunov("lorenz", "--until", -5).assertBadInput("--until");
        lyapunov("lorenz", "--until", 5, "--skip", 5).assertBadInput("transient");
        assertThat(lyapunov("henon-heiles", "--state", "0,3,0,3").err()).contains("escapes");
        assertThat(folder).isEmptyDirectory();
    }

    private Run lyapunov(Object... options) {
        return Run.ees(Stream.concat(Stream.of("lyapunov", "--plot", folder.resolve("plot.png")), Stream.of(options))
                .toArray());
    }
}
