package io.github.eesrk.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.Locale;
import picocli.CommandLine;

/** One run of the command line inside the test's JVM, and what it printed. */
public record Run(int status, String out, String err) {

    /** Arguments may be paths or numbers as well as strings. */
    public static Run ees(Object... args) {
        return of(Main.commandLine(), args);
    }

    /** Runs with another default locale, which {@code Main.main} would have overridden. */
    public static Run inLocale(Locale locale, Object... args) {
        Locale before = Locale.getDefault();
        Locale.setDefault(locale);
        try {
            return ees(args);
        } finally {
            Locale.setDefault(before);
        }
    }

    public static Run of(CommandLine commandLine, Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
        int status = Main.run(commandLine, new PrintWriter(out), new PrintWriter(err), words);
        return new Run(status, out.toString(), err.toString());
    }

    public Run succeeded() {
        assertThat(status).as("exit status, after: %s", err).isZero();
        return this;
    }

    /** Asserts success, and that standard output is one JSON object and nothing else. */
    public JsonNode json() {
        try {
            JsonNode tree = new ObjectMapper()
                    .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readTree(succeeded().out);
            assertThat(tree.isObject()).as("is one object: %s", out).isTrue();
            return tree;
        } catch (JsonProcessingException malformed) {
            throw new AssertionError("not JSON: " + out, malformed);
        }
    }

    /** Asserts status 2, no output, and one line of error that holds these words. */
    public void assertBadInput(String... words) {
        assertThat(status).as("exit status, after: %s", err).isEqualTo(2);
        assertThat(out).isEmpty();
        assertThat(err).hasLineCount(1).startsWith("ees: ").contains(words);
    }
}
