package io.github.eesrk.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ProgressTest {

    private final StringWriter err = new StringWriter();

    private void work(PrintWriter writer, Duration patience) {
        try (Progress progress = new Progress(writer, "orbit", 1000, patience)) {
            assertThat(err.toString()).isEmpty();
            for (int i = 0; i < 990; i++) {
                progress.advance(1);
            }
            progress.advanceTo(10);
            progress.finish();
            progress.finish();
        }
    }

    @Test
    void aTerminalGetsABar() {
        work(new Terminal(err), Duration.ZERO);
        assertThat(err.toString()).contains("\rorbit", "100% [===").endsWith(System.lineSeparator());
    }

    @Test
    void aLogGetsALineForEachQuarter() {
        work(new PrintWriter(err), Duration.ZERO);
        assertThat(err.toString().lines()).containsExactly("orbit: 25%", "orbit: 50%", "orbit: 75%", "orbit: 100%");
    }

    @Test
    void shortWorkGetsOneLine() {
        work(new PrintWriter(err), Duration.ofDays(1));
        assertThat(err.toString().lines()).containsExactly("orbit: 100%");
    }
}
