package io.github.eesrk.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Holds the command line to every release. A fixture is what a release printed, and is never written again. */
class ReleasedCommandsTest {

    /** The figures that depend on the orbit alone, so that a flag which changed its meaning changes them. */
    private static final List<String> SAME_VALUE = List.of(
            "system", "scheme", "step", "until", "orbits", "failedOrbits", "steps", "crossings", "energyMeasuredAt");

    @TempDir
    Path folder;

    private static final String OF_A_SYSTEM =
            "--set= --state= --invariant= --energy= --solve-for= --scheme= --step= --tolerance= --plot= --json ";

    private static final String OF_A_SECTION = "--section= --direction= --where= --csv= ";

    static Stream<Arguments> releasedRuns() throws IOException {
        List<Arguments> runs = new ArrayList<>();
        for (String release : List.of("0.1.0", "0.2.0")) {
            try (InputStream fixture =
                    ReleasedCommandsTest.class.getResourceAsStream("/fixtures/commands-" + release + ".json")) {
                new ObjectMapper()
                        .readTree(fixture)
                        .properties()
                        .forEach(run -> runs.add(Arguments.of(run.getKey(), run.getValue())));
            }
        }
        return runs.stream();
    }

    @ParameterizedTest
    @CsvSource({
        "section, " + OF_A_SYSTEM + OF_A_SECTION
                + "--until= --orbits= --range= --starts= --threads= --max-drift= --skip= --axes= --window=",
        "compare, " + OF_A_SYSTEM + "--until=",
        "run, " + OF_A_SYSTEM + "--until= --max-drift= --skip= --every= --axes= --csv=",
        "orbit, " + OF_A_SYSTEM + OF_A_SECTION + "--returns= --hold= --longest-period= --gap= --axes=",
        "lyapunov, " + OF_A_SYSTEM + "--count= --until= --skip= --csv=",
        "chaos, " + OF_A_SYSTEM + OF_A_SECTION + "--indicator= --grid= --range= --until= --threads=",
        "analyze, --limit= --exact --places= --any-weights --plot= --json",
        "schemes, --plot= --json",
        "reproduce, --quick --out="
    })
    void everyFlagRemains(String command, String flags) {
        CommandSpec spec = Main.commandLine().getSubcommands().get(command).getCommandSpec();
        for (String flag : (flags + " -h --help -V --version").split(" ", -1)) {
            OptionSpec option = spec.findOption(flag.replace("=", ""));
            assertThat(option).as(flag).isNotNull();
            assertThat(option.arity().max()).as(flag).isEqualTo(flag.endsWith("=") ? 1 : 0);
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("releasedRuns")
    void everyKeyRemainsWithItsType(String words, JsonNode released) throws IOException {
        Files.writeString(folder.resolve("pair.txt"), "0 |\n1 | 1\n| 0.5 0.5\n| 1 0\n");
        JsonNode today = Run.ees(Stream.of(words.split(" ", -1))
                        .map(word -> word.replace("DIR", folder.toString()))
                        .toArray())
                .json();
        assertHolds("", today, released);
        SAME_VALUE.stream()
                .filter(released::has)
                // A better control of the step takes other steps.
                .filter(key -> !key.equals("steps") || !words.contains("--tolerance"))
                .forEach(key -> assertThat(today.get(key)).as(key).isEqualTo(released.get(key)));
    }

    private static void assertHolds(String path, JsonNode today, JsonNode released) {
        assertThat(today.getNodeType()).as(path).isEqualTo(released.getNodeType());
        assertThat(today.isIntegralNumber()).as(path).isEqualTo(released.isIntegralNumber());
        released.properties()
                .forEach(field ->
                        assertHolds(path + "/" + field.getKey(), today.path(field.getKey()), field.getValue()));
        for (int i = 0; released.isArray() && i < released.size(); i++) {
            assertHolds(path + "/" + i, today.path(i), released.get(i));
        }
    }
}
