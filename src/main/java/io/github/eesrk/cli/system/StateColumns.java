package io.github.eesrk.cli.system;

import java.util.Arrays;
import io.github.eesrk.cli.output.Csv;
import io.github.eesrk.section.SurfaceFunction;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** The columns in which a point of an orbit is written: the time, the variables, and a file's auxiliary quantities. */
public final class StateColumns {

    private final NamedSystem system;
    private final List<SurfaceFunction> auxiliaries;

    public StateColumns(NamedSystem system) {
        this.system = system;
        this.auxiliaries = system.auxiliaries().stream()
                .map(name -> system.formulas().quantity("aux", name))
                .toList();
    }

    public List<String> header() {
        return Stream.of(List.of("t"), system.variables(), system.auxiliaries())
                .flatMap(List::stream)
                .toList();
    }

    public void writeRow(Csv csv, double t, double[] y) throws IOException {
        csv.add(t).add(y).add(auxiliaries(t, y)).endRow();
    }

    public double[] auxiliaries(double t, double[] y) {
        double[] values = new double[auxiliaries.size()];
        Arrays.setAll(values, i -> auxiliaries.get(i).value(t, y));
        return values;
    }
}
