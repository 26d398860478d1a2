package io.github.eesrk.manual;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.eesrk.analysis.Analysis;
import io.github.eesrk.analysis.text.Reading;
import io.github.eesrk.analysis.text.TableauReader;
import org.junit.jupiter.api.Test;

class TableauxPageTest {

    @Test
    void readingFromJava() {
        Reading reading = TableauReader.standard().parse("""
                0   |
                1/3 | 1/3
                5/6 | -5/48  15/16
                    | 1/10   1/2    2/5
                """);
        Analysis analysis = Analysis.of(reading.tableau());
        int antisymmetricOrder = analysis.antisymmetricOrder().value(); // 5

        assertThat(antisymmetricOrder).isEqualTo(5);
    }
}
