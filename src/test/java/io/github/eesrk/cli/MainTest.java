package io.github.eesrk.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.eesrk.cli.output.JsonReport;
import io.github.eesrk.cli.system.SchemeChoice;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.scheme.EesScheme;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

class MainTest {

    @Command(name = "probe")
    static final class Probe implements Runnable {
        @Spec
        CommandSpec spec;

        @Option(names = "--step")
        double step;

        @Option(names = "--scheme")
        SchemeChoice scheme = SchemeChoice.of(EesScheme.EES_2_5);

        @Option(names = "--fail")
        boolean fail;

        @Override
        public void run() {
            if (fail) {
                throw Checks.failedRun("it broke\n  in two");
            }
            JsonReport.print(
                    spec.commandLine().getOut(),
                    JsonReport.object().put("step", step).put("scheme", scheme.name()));
        }
    }

    private static Run probe(String option) {
        return Run.of(Main.commandLine().addSubcommand(new Probe()), "probe", option);
    }

    @Test
    void helpGoesToStandardOutputAndNoCommandIsBadInput() {
        assertThat(Run.ees("--help").succeeded().out()).contains("Usage: ees");
        assertThat(Run.ees("--version").succeeded().out()).startsWith("ees ");
        assertThat(Run.ees().status()).isEqualTo(2);
        assertThat(Run.ees().err()).contains("Usage: ees");
        Run.ees("nonsense").assertBadInput("nonsense", "ees --help");
    }

    @Test
    void mistypedWordsGetASuggestion() {
        Run.ees("sectoin").assertBadInput("did you mean \"section\"?");
        Run.ees("run", "keplr").assertBadInput("did you mean \"kepler\"?");
        Run.ees("run", "kepler", "--untl=3").assertBadInput("did you mean \"--until\"?");
        probe("--scheme=ees27").assertBadInput("did you mean EES_2_7?");
        probe("--scheme=ESS(6,11)").assertBadInput("did you mean EES_6_11?");
        assertThat(probe("--scheme=RK4").err()).doesNotContain("did you mean");
    }

    @Test
    void failedRunIsOneLineAndStatusOne() {
        assertThat(probe("--fail")).isEqualTo(new Run(1, "", "ees: it broke in two" + System.lineSeparator()));
    }

    @Test
    void numbersMayBeFractions() {
        assertThat(probe("--step=1/40").json().get("step").asDouble()).isEqualTo(0.025);
        assertThat(probe("--step=-1e6").json().get("step").asDouble()).isEqualTo(-1e6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1/0", "NaN", "Infinity", "1e999", "0,5", "2*x", "1d", "1/"})
    void refusesWhatIsNotAFiniteNumber(String text) {
        probe("--step=" + text).assertBadInput("--step", text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"EES(4,9)", "EES(2,5;0.25)", "EES(2,7;0.1)", "EES(2,7;0.1;-sqrt2)", "EES(2,9;blend=1.0)"})
    void readsBackTheNameOfAnyScheme(String name) {
        assertThat(probe("--scheme=" + name).json().get("scheme").asText()).isEqualTo(name);
    }

    @Test
    void refusedSchemeSaysWhatIsValid() {
        probe("--scheme=RK4").assertBadInput("RK4", "EES(2,7)");
        probe("--scheme=EES(2,5;1/2)").assertBadInput("pole");
        probe("--scheme=EES(2,9;0.1)").assertBadInput("blend=x");
    }
}
