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
