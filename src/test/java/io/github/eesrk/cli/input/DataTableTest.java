package io.github.eesrk.cli.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.eesrk.cli.output.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DataTableTest {

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "t,x\n0.5,-1.234\n2,\n",
                "\uFEFFt;x\r\n0,5;\u22121,234\r\n2;\r\n;\r\n",
                "t\tx\n0,5\t-1,234\n2\tNaN\n",
                "t,x\n\"0,5\",\"-1,234\"\n2,#N/A",
                "\"Run 7\" of x, in May\n\nt,x\n1/2,-1234e-3\n\n2,NA\n",
                "sep=;\nx;\nt (s);x [m]\n0.5;-1.234\n2;n/a\n",
                "# t,x\n0.5,-1.234,\n2,,\n",
                "# t,x,x\nt,x\ns,m/s\n0.5,-1.234\r2,\r",
                "t,x,note\n0.5,-1.234,\"x, at\nlast\"\n2,,t\n"
            })
    void readsATableHoweverItIsSaved(String text) throws IOException {
        DataTable table = table(text);
        assertThat(table.names()).startsWith("t", "x");
        assertThat(Arrays.deepToString(table.numbers(0, 1))).isEqualTo("[[0.5, 2.0], [-1.234, NaN]]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "'t,x\n1,\"1,234\"' | line 2, column \"x\": \"1,234\" is ambiguous",
                "'t\tx\n1\t1,234.5' | is ambiguous",
                "'t;x\n1,5;1.234' | has a point, but the table has decimal commas",
                "'t,x\n1,5,2,5' | 4 values under 2 names; with decimal commas",
                "'Title\n\nt,x\n1,2\n\n3\n' | line 6: 1 value under 2 names",
                "'t,x\n1,(7)' | \"(7)\" is not a number",
                "'t,x\n1,#DIV/0!' | is not a number",
                "'t,x\n1,2\nmean,high' | line 3",
                "'t,x\n1,1e999' | is not a finite number",
                "'t,x\n1,\"2' | is not a CSV table",
                "'1,2\n3,4' | no header",
                "'' | no header",
                "'t,x\n1,1\n2,2\n3,3\n4,4' | more than 3 rows"
            })
    void namesTheCauseOfARefusal(String text, String cause) {
        assertThatThrownBy(() -> table(text).numbers(0, 1))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void tellsNumbersFromNotes() throws IOException {
        DataTable table = table("t,id,note,blank\n1,7,12,\n2,,late,\n");
        assertThat(List.of(table.isNumeric(1), table.isNumeric(2), table.isNumeric(3)))
                .containsExactly(true, false, false);
    }

    private DataTable table(String text) throws IOException {
        return new DataTable(Files.writeString(folder.resolve("data.csv"), text), List.of("t", "x")::contains, 3);
    }
}
