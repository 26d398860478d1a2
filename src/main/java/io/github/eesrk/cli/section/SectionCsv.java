package io.github.eesrk.cli.section;

import io.github.eesrk.cli.output.OutputFile;
import io.github.eesrk.cli.section.SectionRun.Orbit;
import io.github.eesrk.section.Crossings;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** A row for each crossing: the time and the whole state, to every digit, after the orbit's number if there are several. */
record SectionCsv(List<String> componentNames, List<Orbit> orbits, boolean numbered) implements OutputFile.Content {

    private static final CSVFormat FORMAT =
            CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

    @Override
    public void writeTo(OutputStream stream) throws IOException {
        try (CSVPrinter csv = FORMAT.print(new OutputStreamWriter(stream, StandardCharsets.UTF_8))) {
            if (numbered) {
                csv.print("orbit");
            }
            csv.print("t");
            csv.printRecord(componentNames);
            for (Orbit orbit : orbits) {
                Crossings crossings = orbit.crossings();
                for (int i = 0; i < crossings.size(); i++) {
                    if (numbered) {
                        csv.print(orbit.number());
                    }
                    csv.print(crossings.time(i));
                    for (double component : crossings.state(i)) {
                        csv.print(component);
                    }
                    csv.println();
                }
            }
        }
    }
}
