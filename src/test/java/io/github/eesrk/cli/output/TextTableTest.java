package io.github.eesrk.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class TextTableTest {

    @Test
    void tablesSetNumbersToTheRight() {
        TextTable table = new TextTable("Name", "Count").row("a|b", 7).row("longer", 1234567);
        StringWriter text = new StringWriter();
        table.print(new PrintWriter(text));
        assertThat(text.toString().lines())
                .containsExactly("Name      Count", "------  -------", "a|b           7", "longer  1234567");
        assertThat(table.markdown()).startsWith("| Name | Count |\n| --- | ---: |\n| a\\|b | 7 |\n");
    }
}
