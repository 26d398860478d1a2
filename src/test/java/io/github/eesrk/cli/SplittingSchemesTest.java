package io.github.eesrk.cli;

import static io.github.eesrk.cli.Run.ees;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SplittingSchemesTest {

    @TempDir
    Path folder;

    @Test
    void theCommandsTakeThem() {
        for (String command : List.of("run", "section", "lyapunov")) {
            JsonNode json = ees(
                            command,
                            "henon-heiles",
                            "--scheme",
                            "rkn8",
                            "--step",
                            0.25,
                            "--until",
                            50,
                            "--plot",
                            folder.resolve("a.svg"),
                            "--json")
                    .succeeded()
                    .json();
            assertThat(json.get("scheme").asText()).isEqualTo("RKN_8");
        }
    }

    @Test
    void aRefusalUsesTheSystemsNames() {
        ees("run", "duffing", "--scheme", "LEAPFROG").assertBadInput("velocity v", "v * damping", "EES_6_11");
        ees("compare", "galactic", "--scheme", "RKN_6").assertBadInput("p2 * omega");
        ees("run", "kepler", "--scheme", "RKN_6", "--tolerance", 1e-9).assertBadInput("no error estimate", "--step");
    }

    @Test
    void compareEntersThemWhereTheyApply() {
        JsonNode kepler = compare("kepler");
        assertThat(kepler.findValuesAsText("name")).contains("LEAPFROG", "RKN_6", "RKN_8");
        assertThat(energyError(kepler, "RKN_8")).isLessThan(energyError(kepler, "EES(8,17)") / 100);
        assertThat(compare("galactic").findValuesAsText("name")).doesNotContain("RKN_8");
    }

    private JsonNode compare(String system) {
        return ees("compare", system, "--until", 20, "--plot", folder.resolve("c.svg"), "--json")
                .succeeded()
                .json();
    }

    private static double energyError(JsonNode comparison, String name) {
        return comparison
                .get("methods")
                .get(comparison.findValuesAsText("name").indexOf(name))
                .get("energyMeanAbsError")
                .asDouble();
    }
}
