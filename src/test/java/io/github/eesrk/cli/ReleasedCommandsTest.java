package io.github.eesrk.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Holds the command line to release 0.1.0. The fixture is what that release printed, and is never written again. */
class ReleasedCommandsTest {

    /** The figures that depend on the orbit alone, so that a flag which changed its meaning changes them. */
    private static final List<String> SAME_VALUE = List.of(
            "system", "scheme", "step", "until", "orbits", "failedOrbits", "steps", "crossings", "energyMeasuredAt");

    @TempDir
    Path folder;

    static Stream<Arguments> releasedRuns() throws IOException {
        try (InputStream fixture = ReleasedCommandsTest.class.getResourceAsStream("/fixtures/commands-0.1.0.json")) {
            return new ObjectMapper()
                    .readTree(fixture)
                    .propertyStream()
                    .map(run -> Arguments.of(run.getKey(), run.getValue()));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "section, --scheme= --step= --until= --energy= --state= --orbits= --threads= --skip= --axes= --plot= --csv= --json",
        "compare, --scheme= --step= --until= --energy= --state= --plot= --json",
        "analyze, --limit= --exact --places= --plot= --json",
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
