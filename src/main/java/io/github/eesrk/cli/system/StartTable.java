package io.github.eesrk.cli.system;

import io.github.eesrk.cli.input.DataTable;
import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.cli.output.Numbers;
import io.github.eesrk.internal.Spelling;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Reads starts from a CSV table. A variable without a column keeps its value in the system's start. */
record StartTable(NamedSystem system, Path path, OptionalDouble energy) {

    double[][] read() {
        DataTable table =
                new DataTable(path, name -> Spelling.indexOf(system.variables(), name) >= 0, StartOptions.MOST_ORBITS);
        int[] columns = IntStream.range(0, table.names().size())
                .filter(column -> isRead(table, column))
                .toArray();
        int[] variables = Arrays.stream(columns)
                .map(column -> system.formulas()
                        .variable(table.headerPlace(), table.names().get(column)))
                .toArray();
        if (columns.length == 0 || Arrays.stream(variables).distinct().count() < variables.length) {
            throw new BadInputException(
                    table.headerPlace() + ": the header must name one or more variables, each once");
        }
        if (table.rowCount() == 0) {
            throw new BadInputException(path + " has no starts under a header of names");
        }
        double[][] numbers = table.numbers(columns);
        double[][] starts = new double[table.rowCount()][];
        for (int row = 0; row < starts.length; row++) {
            double[] y = system.start().getPrimaryState();
            for (int i = 0; i < columns.length; i++) {
                if (Double.isNaN(numbers[i][row])) {
                    throw new BadInputException(table.place(row) + ": the start has no value of "
                            + table.names().get(columns[i]));
                }
                y[variables[i]] = numbers[i][row];
            }
            starts[row] = atEnergy(y, table.place(row));
        }
        return starts;
    }

    /**
     * Passes over text, and over the other columns that the commands write, so that their tables can be read back. Any
     * other column of numbers may be a mistyped variable.
     */
    private boolean isRead(DataTable table, int column) {
        String name = table.names().get(column);
        List<String> others = new ArrayList<>(List.of("t", "orbit", ""));
        others.addAll(system.auxiliaries());
        return Spelling.indexOf(system.variables(), name) >= 0
                || (Spelling.indexOf(others, name) < 0 && table.isNumeric(column));
    }

    private double[] atEnergy(double[] y, String place) {
        if (energy.isEmpty()) {
            return y;
        }
        return system.starts()
                .atEnergy(y, energy.getAsDouble())
                .orElseThrow(() -> new BadInputException(
                        place + ": this start cannot have --energy " + Numbers.plain(energy.getAsDouble())));
    }
}
