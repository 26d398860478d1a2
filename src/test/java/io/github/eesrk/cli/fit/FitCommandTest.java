package io.github.eesrk.cli.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.eesrk.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FitCommandTest {

    private static final Path EXAMPLE = Path.of("src/examples/fit");
    private static final String LINE = "par a=1, b=1\nx'=a*b\naux twice=2*x\n";

    /** The best line through these is 0.5 + 2 t, and its slope has a standard error of 1/2. */
    private static final String DATA = "t,x\n0,1\n1,2\n1,2\n2,5\n";

    @TempDir
    private Path folder;

    @Test
    void theExampleFindsTheValuesThatMadeItsData() throws IOException {
        String command = Files.readAllLines(EXAMPLE.resolve("predation.ode")).get(1);
        List<Object> words = new ArrayList<>(List.of(command.split("ees | --plot", -1)[1].split(" ", -1)));
        words.replaceAll(word -> word.toString().startsWith("predation.") ? EXAMPLE.resolve(word.toString()) : word);
        words.addAll(List.of("--json", "--plot", folder.resolve("fit.png")));
        JsonNode json = Run.ees(words.toArray()).json();
        Map.of("growth", 0.8, "predation", 0.2, "death", 0.5, "conversion", 0.05, "prey", 20.0, "predators", 2.0)
                .forEach((name, value) -> {
                    double error = json.at("/standardErrors/" + name).asDouble();
                    assertThat(error).isBetween(0.005 * value, 0.05 * value);
                    assertThat(json.at("/parameters/" + name).asDouble()).isCloseTo(value, within(2 * error));
                });
        assertThat(json.get("warnings")).isEmpty();
        assertThat(folder.resolve("fit.png")).isNotEmptyFile();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                DATA,
                "\uFEFFRun 7\nNote;X;Time (h)\nfirst;1,0;0\n;2;1\nlost;;1,5\n;5;2\n;2;1\n",
                "pressure,twice\n0,2\n1,4\n1,4\n2,10\n",
                "sample,day,x\n7,0,1\n8,1,2\n9,1,2\n10,2,5\n"
            })
    void findsTheTimesAndTheQuantities(String data) throws IOException {
        JsonNode json = fit(LINE, data, "--fit A,x --json").json();
        assertThat(json.at("/parameters/a").asDouble()).isCloseTo(2, within(1e-8));
        assertThat(json.at("/parameters/x").asDouble()).isCloseTo(0.5, within(1e-8));
        assertThat(json.at("/standardErrors/a").asDouble()).isCloseTo(0.5, within(1e-8));
        assertThat(json.get("observations").asInt()).isEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "'t,x,twice\n1,1,6' | --fit a | 2.6",
                "'t,x,twice\n1,1,6' | --fit a --sigma Twice=2 | 2",
                "'t,x\n1,3' | --fit a --bounds a=:pi/2 | 1.5707963268",
                "'t,x\n1,-3' | --fit a --bounds A=0.5:inf | 0.5",
                "'t,x\n1,-3' | --fit a --positive a | 0",
                "'t,x\n1902,7' | --fit a --from 1900 --set x=1 | 3"
            })
    void followsItsOptions(String data, String options, double expected) throws IOException {
        JsonNode json = fit(LINE, data, options + " --json").json();
        assertThat(json.at("/parameters/a").asDouble()).isCloseTo(expected, within(1e-8));
    }

    @Test
    void theStartFollowsAFittedParameter() throws IOException {
        JsonNode json =
                fit("par a=1\nx'=1\nx(0)=2*a\n", "t,x\n1,7\n", "--fit a --json").json();
        assertThat(json.at("/parameters/a").asDouble()).isCloseTo(3, within(1e-8));
    }

    @Test
    void aValueAtTheTimeOfAGlobalDoseIsTheOneBeforeIt() throws IOException {
        // At k = ln 2, x halves between doses of 1, and so is 1 - 2^-n just before dose n.
        String equations = "par k=2\nx'=-k*x\nclock'=1\nglobal 1 clock-1 {x=x+1;clock=0}\ninit x=1\n";
        String data = "t,x\n1,1/2\n2,3/4\n3,7/8\n4,15/16\n5,31/32\n6,63/64\n";
        JsonNode json = fit(equations, data, "--fit k --json").json();
        assertThat(json.at("/parameters/k").asDouble()).isCloseTo(Math.log(2), within(1e-8));
    }

    @Test
    void saysWhatItDoubts() throws IOException {
        Run run = fit(LINE, "t,x,twicee\n0,1,\n1,2,4\n2,5,\n", "--fit a,b,x").succeeded();
        assertThat(run.out()).contains("undetermined", "3 values of x against t");
        assertThat(run.err()).contains("fit: 100%", "cannot tell a and b apart", "did you mean \"twice\"");

        Run cut = fit(LINE, DATA, "--fit a --max-iterations 0");
        assertThat(cut.status()).isOne();
        assertThat(cut.out()).containsPattern("Converged: +no");
        assertThat(cut.err()).contains("did not converge");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "'t,x\n1,1' | --fit c | no parameter or variable \"c\"",
                "'t,x\n1,1' | --fit a --positive b | not in --fit",
                "'t,x\n1,1' | --fit a --bounds a=1 | NAME=A:B",
                "'t,x\n1,1' | --fit a --bounds a=2:3 | guess of a",
                "'t,x\n1,1' | --fit a --sigma twice=1 | not in the data",
                "'t,x\n1,1' | --fit a --sigma x=0 | must be positive",
                "'t,x\n1,1' | --fit a --energy 1 | --energy",
                "'t,twic\n1,1' | --fit a | did you mean",
                "'t,x\n' | --fit a | no column holds values",
                "'t,x,X (error)\n1,1,1' | --fit a | two columns",
                "'x,twice\n1,1' | --fit a | name the column of times",
                "'t,x\n1,1\n,2' | --fit a | line 3: there is a value but no time",
                "'t,x\n-1,1\n1,2' | --fit a | both sides"
            })
    void refusesBadInput(String data, String options, String cause) throws IOException {
        fit(LINE, data, options).assertBadInput(cause);
    }

    private Run fit(String equations, String data, String options) throws IOException {
        List<Object> words = new ArrayList<>(List.of(
                "fit",
                Files.writeString(folder.resolve("line.ode"), equations),
                Files.writeString(folder.resolve("data.csv"), data),
                "--plot",
                folder.resolve("fit.svg")));
        words.addAll(List.of(options.split(" ", -1)));
        return Run.ees(words.toArray());
    }
}
