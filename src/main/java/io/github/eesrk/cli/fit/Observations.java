package io.github.eesrk.cli.fit;

import io.github.eesrk.cli.input.DataTable;
import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.cli.system.NamedSystem;
import io.github.eesrk.internal.Spelling;
import io.github.eesrk.internal.Wording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a table says of a system.
 *
 * @param timeName the name of the column of times
 * @param series by the system's name for each quantity
 * @param warnings about columns that were passed over
 */
record Observations(String timeName, Map<String, MeasuredSeries> series, List<String> warnings) {

    private static final int MOST_ROWS = 100_000;
    private static final Predicate<String> TIME =
            Pattern.compile("(?i)t|times?([ _/].*)?").asMatchPredicate();
    private static final Predicate<String> UNIT_OF_TIME =
            Pattern.compile("(?i)(second|minute|hour|day|week|month|year)s?").asMatchPredicate();

    /** The measured values of one quantity, without gaps. */
    @SuppressWarnings("ArrayRecordComponent") // Nothing compares or changes them.
    record MeasuredSeries(double[] times, double[] values) {}

    static Observations read(Path path, NamedSystem system) {
        List<String> known = Stream.concat(system.variables().stream(), system.auxiliaries().stream())
                .toList();
        Predicate<String> isKnown = name -> Spelling.indexOf(known, name) >= 0;
        DataTable table = new DataTable(path, isKnown.or(TIME), MOST_ROWS);
        List<String> names = table.names();
        int time = timeColumn(table, isKnown);
        List<String> warnings = new ArrayList<>();
        Map<String, Integer> columns = new TreeMap<>(Comparator.comparing(known::indexOf));
        for (int column = 0; column < names.size(); column++) {
            String name = names.get(column);
            if (column != time && isKnown.test(name)) {
                if (columns.put(known.get(Spelling.indexOf(known, name)), column) != null) {
                    throw new BadInputException(table.headerPlace() + ": two columns are named " + Wording.quoted(name)
                            + "; put repeated measurements in rows of their own");
                }
            } else if (column != time && table.isNumeric(column)) {
                warnings.add("the column " + Wording.quoted(name) + " is left out, since it names no variable or aux"
                        + " quantity of " + system.name() + Spelling.suggestion(name, known));
            }
        }
        double[][] numbers = table.numbers(Stream.concat(Stream.of(time), columns.values().stream())
                .mapToInt(i -> i)
                .toArray());
        Map<String, MeasuredSeries> series = new LinkedHashMap<>();
        int next = 1;
        for (String name : columns.keySet()) {
            series.put(name, series(table, numbers[0], numbers[next++]));
        }
        series.values().removeIf(measured -> measured.times().length == 0);
        if (series.isEmpty()) {
            throw new BadInputException(
                    table.headerPlace() + ": no column holds values of a variable or an aux quantity" + ", such as "
                            + known.get(0) + (warnings.isEmpty() ? "" : "; " + warnings.get(0)));
        }
        return new Observations(names.get(time).isEmpty() ? "t" : names.get(time), series, warnings);
    }

    int count() {
        return series.values().stream()
                .mapToInt(measured -> measured.times().length)
                .sum();
    }

    private static int timeColumn(DataTable table, Predicate<String> isKnown) {
        List<String> names = table.names();
        for (Predicate<String> isTime : List.of(TIME.and(isKnown.negate()), TIME, UNIT_OF_TIME.and(isKnown.negate()))) {
            int column = names.stream()
                    .filter(isTime)
                    .findFirst()
                    .map(names::indexOf)
                    .orElse(-1);
            if (column >= 0) {
                return column;
            }
        }
        if (isKnown.test(names.get(0))) {
            throw new BadInputException(table.headerPlace() + ": the first column is " + Wording.quoted(names.get(0))
                    + ", so name the column of times t");
        }
        return 0;
    }

    private static MeasuredSeries series(DataTable table, double[] times, double[] values) {
        int[] rows = IntStream.range(0, times.length)
                .filter(row -> !Double.isNaN(values[row]))
                .toArray();
        for (int row : rows) {
            if (Double.isNaN(times[row])) {
                throw new BadInputException(table.place(row) + ": there is a value but no time");
            }
        }
        return new MeasuredSeries(
                IntStream.of(rows).mapToDouble(row -> times[row]).toArray(),
                IntStream.of(rows).mapToDouble(row -> values[row]).toArray());
    }
}
