package io.github.eesrk.cli.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/**
 * The line of a table that names its columns, and the delimiter that it shows.
 *
 * @param line counts from 1
 * @param matches how many of the names are known
 * @param comment whether the line begins with #, as NumPy's header does
 */
record TableHeader(int line, char delimiter, List<String> names, long matches, boolean comment) {

    private static final int LINES_SEARCHED = 1000;
    private static final String DECIMAL = "[-+]?[.,]?\\p{Nd}[\\p{Nd}.,]{0,400}(?:[eE][-+]?\\d{1,9})?";
    private static final Pattern NUMBER = Pattern.compile(DECIMAL + "(?: ?/ ?" + DECIMAL + ")?");
    private static final Pattern UNIT = Pattern.compile(" ?[(\\[][^(\\[]*[)\\]]$");

    /** Of the lines without a number, the one with the most known names, and then with the most columns. */
    static Optional<TableHeader> find(String text, Predicate<String> known) {
        List<String> lines = text.lines().limit(LINES_SEARCHED).toList();
        List<TableHeader> candidates = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            boolean comment = lines.get(i).startsWith("#");
            for (char delimiter : new char[] {',', ';', '\t'}) {
                List<String> names = names(lines.get(i).substring(comment ? 1 : 0), delimiter, known);
                long matches = names.stream().filter(known).count();
                if (names.stream().anyMatch(name -> name.chars().anyMatch(Character::isLetter))
                        && names.stream().noneMatch(TableHeader::isNumber)) {
                    candidates.add(new TableHeader(i + 1, delimiter, names, matches, comment));
                }
            }
        }
        return candidates.stream()
                .max(Comparator.comparing((TableHeader header) -> header.matches > 0)
                        .thenComparing(header -> !header.comment)
                        .thenComparing(TableHeader::matches)
                        .thenComparing(header -> header.names.size()));
    }

    /** A decimal with either mark, or a fraction of two. */
    static boolean isNumber(String cell) {
        return NUMBER.matcher(cell).matches();
    }

    /** The rows below the header. The lines up to it are blanked, so that the parser counts lines as the file does. */
    CSVParser rowsOf(String text) throws IOException {
        String rows = text.lines().skip(line).collect(Collectors.joining("\n", "\n".repeat(line), "\n"));
        return CSVParser.parse(rows, format(delimiter));
    }

    private static List<String> names(String line, char delimiter, Predicate<String> known) {
        try (CSVParser parser = CSVParser.parse(line, format(delimiter))) {
            return parser.stream()
                    .flatMap(record -> record.stream())
                    .map(name -> known.test(name) ? name : UNIT.matcher(name).replaceFirst(""))
                    .toList();
        } catch (IOException | UncheckedIOException strayQuote) {
            return List.of();
        }
    }

    private static CSVFormat format(char delimiter) {
        return CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .setTrim(true)
                .get();
    }
}
