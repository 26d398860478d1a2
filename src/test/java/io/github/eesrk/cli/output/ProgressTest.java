package io.github.eesrk.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ProgressTest {

    @Test
    void progressShowsOnlyOnceWorkBegins() {
        StringWriter err = new StringWriter();
        try (Progress progress = new Progress(new PrintWriter(err), "orbit", 10)) {
            assertThat(err.toString()).isEmpty();
            progress.advance(3);
            progress.finish();
        }
        assertThat(err.toString()).contains("orbit", "100%").endsWith(System.lineSeparator());
    }
}
