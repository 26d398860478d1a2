package io.github.eesrk.cli.orbit;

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

class OrbitCommandTest {

    @TempDir
    private Path folder;

    /** Viswanath's period. */
    @Test
    void findsTheShortestLorenzCycleWithNoGuess() throws IOException {
        Path csv = folder.resolve("orbit.csv");
        JsonNode json = orbit("lorenz", "--step", 0.02, "--csv", csv, "--json").json();

        assertThat(json.get("period").asDouble()).isCloseTo(1.5586522107162, within(1e-7));
        assertThat(json.get("returns").asInt()).isEqualTo(2);
        assertThat(json.at("/multipliers/0/real").asDouble()).isCloseTo(4.712947, within(1e-5));
        assertThat(json.get("stable").asBoolean()).isFalse();
        assertThat(json.get("monodromy")).hasSize(3);
        assertThat(folder.resolve("orbit.png")).isNotEmptyFile();
        List<String> rows = Files.readAllLines(csv);
        assertThat(rows).hasSize(2002).startsWith("t,x,y,z");
        assertThat(Double.parseDouble(rows.get(2001).split(",", -1)[1]))
                .isCloseTo(json.at("/state/0").asDouble(), within(1e-6));
    }

    @Test
    void holdsACoordinateOrByDefaultTheEnergy() {
        JsonNode l1 = orbit("three-body", "--state", "0.8234,0,0,0.126", "--hold", "x", "--json")
                .json();
        assertThat(l1.at("/state/0").asDouble()).isEqualTo(0.8234);
        assertThat(l1.get("period").asDouble()).isCloseTo(2.742945, within(1e-6));

        assertThat(orbit("henon-heiles", "--set", "q2=0.3", "--energy", "1/8", "--returns", 3)
                        .succeeded()
                        .out())
                .containsPattern("Energy: +0.125\\R")
                .contains("1; it closes in fewer than the 3 tried", "linearly stable");
    }

    /** Van der Pol's cycle at μ = 1 has the period 6.6632868593. */
    @Test
    void takesAFile() throws IOException {
        Path file = Files.writeString(folder.resolve("vdp.ode"), "x'=v\nv'=(1-x^2)*v-x\ninit x=1\ndone\n");
        assertThat(orbit(file, "--section", "x = 0", "--json")
                        .json()
                        .get("period")
                        .asDouble())
                .isCloseTo(6.6632868593, within(1e-8));
        orbit(file).assertBadInput("--section");
    }

    @Test
    void namesAFailureAndWritesNothing() {
        Run run = orbit("lorenz", "--state", "9,7.5,27", "--returns", 1);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).hasLineCount(1).contains("equilibrium");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void findsAFiringCellsOrbitOnItsThreshold() throws IOException {
        Path cell =
                Files.writeString(folder.resolve("cell.ode"), "v'=2-w\nw'=-w\nglobal 1 v-1 {v=0;w=w+1}\ninit w=1\n");
        JsonNode json = orbit(cell, "--section", "v=1", "--json").json();

        assertThat(json.get("period").asDouble()).isCloseTo(1, within(1e-9));
        assertThat(json.at("/multipliers/1/real").asDouble())
                .isCloseTo((1 - 1 / (2 - 1 / (Math.E - 1))) / Math.E, within(1e-8));
    }

    @Test
    void refusesBadInput() {
        orbit("lorenz", "--hold", "energy").assertBadInput("not known to conserve");
        orbit("lorenz", "--hold", "w").assertBadInput("--hold");
        orbit("lorenz", "--returns", 0).assertBadInput("number of returns");
        orbit("lorenz", "--axes", "x").assertBadInput("--axes");
        orbit("lorenz", "--longest-period", -1).assertBadInput("longest period");
        orbit("duffing", "--section", "x = 0").assertBadInput("stroboscopic");
    }

    private Run orbit(Object... options) {
        return Run.ees(Stream.concat(Stream.of("orbit", "--plot", folder.resolve("orbit.png")), Stream.of(options))
                .toArray());
    }
}
