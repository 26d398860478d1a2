package io.github.eesrk.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CsvTest {

    @Test
    void namesStayTextAndNumbersKeepEveryDigit(@TempDir Path folder) {
        Path path = folder.resolve("a.csv");
        Csv.write(
                OutputFile.checked(path),
                List.of("=1+1", "a,b", "x"),
                csv -> csv.add(7).add(-0.1 - 0.2, 1e-300).endRow());
        assertThat(path).hasContent("'=1+1,\"a,b\",x\n7,-0.30000000000000004,1.0E-300\n");
    }
}
