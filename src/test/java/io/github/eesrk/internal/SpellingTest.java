package io.github.eesrk.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpellingTest {

    private static final List<String> WORDS = List.of("section", "schemes", "EES_2_5", "EES_2_7", "gK", "x");

    @ParameterizedTest
    @CsvSource({
        "secton, section",
        "sectoin, section",
        "SECTIONS, section",
        "sektiom, section",
        "ees27, EES_2_7",
        "kg, gK",
        "xx, x",
        "y,",
        "analyze,"
    })
    void suggestsOnlyWhatIsNear(String typed, String meant) {
        assertThat(Spelling.closest(typed, WORDS).orElse(null)).isEqualTo(meant);
    }
}
