package io.github.eesrk.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ExampleFilesTest {

    private static final Path EXAMPLES = Path.of("src/examples/ode");
    private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");

    static List<Path> examples() throws IOException {
        try (Stream<Path> files = Files.list(EXAMPLES)) {
            return files.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void theCommandInTheSecondLineRuns(Path example, @TempDir Path folder) throws IOException {
        List<String> words =
                new ArrayList<>(WORD.matcher(Files.readAllLines(example).get(1).split("ees ", 2)[1])
                        .results()
                        .map(word -> word.group(1) == null ? word.group() : word.group(1))
                        .takeWhile(word -> !word.equals("--plot"))
                        .toList());
        assertThat(words.set(1, example.toString())).isEqualTo(String.valueOf(example.getFileName()));
        words.addAll(
                List.of("--until", "12", "--plot", folder.resolve("plot.png").toString()));
        assertThat(Run.ees(words.toArray()).succeeded().err()).doesNotContain("ees:");
    }

    @Test
    void theChainGivesItsEnergyBackToTheLowestMode() {
        // Fermi, Pasta and Ulam saw all but a few per cent return. The mode starts with 32 sin²(π/64).
        JsonNode json = Run.ees("run", EXAMPLES.resolve("fput.ode"), "--until", 9400, "--json")
                .json();
        assertThat(json.at("/auxiliaries/mode1").asDouble() / (32 * Math.pow(Math.sin(Math.PI / 64), 2)))
                .isBetween(0.95, 1.0);
    }
}
