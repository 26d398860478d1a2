package io.github.eesrk.analysis.text;

import static io.github.eesrk.analysis.text.internal.cells.Refusals.quoted;
import static io.github.eesrk.analysis.text.internal.cells.Refusals.refusal;

import io.github.eesrk.analysis.Coefficient;
import io.github.eesrk.analysis.Tableau;
import io.github.eesrk.analysis.text.internal.cells.Cell;
import io.github.eesrk.analysis.text.internal.cells.Characters;
import io.github.eesrk.analysis.text.internal.cells.Expressions;
import io.github.eesrk.analysis.text.internal.cells.Table;
import io.github.eesrk.analysis.text.internal.formats.Json;
import io.github.eesrk.analysis.text.internal.formats.LatexTable;
import io.github.eesrk.analysis.text.internal.formats.PlainTable;
import io.github.eesrk.analysis.text.internal.layouts.JsonLayout;
import io.github.eesrk.analysis.text.internal.layouts.Layout;
import io.github.eesrk.analysis.text.internal.layouts.LayoutFinder;
import io.github.eesrk.analysis.text.internal.layouts.Margins;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.hipparchus.exception.MathIllegalArgumentException;

/**
 * Reads a Butcher tableau from plain text, CSV, TSV, a Markdown table, JSON or a LaTeX array. The format is found from
 * the content, never from a file's name. Entries may be decimals, fractions and roots, such as {@code (2 - √2)/4}.
 *
 * <p>Text that has two readings is refused, with the line and the cause; so is a c that is not the sum of its row. So
 * is, at once, an input of more than 1 MiB, an entry of more than 1000 characters, nesting more than 32 deep and an
 * exponent above 300 in size.
 *
 * <p>A reader is immutable and may be shared between threads.
 */
public final class TableauReader {

    private static final int MAX_SIZE = 1 << 20;
    private static final int MAX_PLACES = 60;

    /** Several times what the largest tableau has, and few enough to look through in a moment. */
    private static final int MAX_PIECES = 100_000;

    private static final Pattern PIECE = Pattern.compile("\\d++|[,;&|\\t\\n\\r]");
    private static final Pattern ASSIGNMENT = Pattern.compile("(?m)^ *+[Aa] *+= *+[\\w.(]*+\\[");

    private static final Pattern CODE_FENCE = Pattern.compile("(?m)^ *+(?:```|~~~).*+");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("\\d(?:,|\\{,})\\d");
    private static final Pattern DECIMAL_POINT = Pattern.compile("\\.\\d");

    private final Function<BigDecimal, Coefficient> decimals;
    private final UnaryOperator<Coefficient> entries;

    private TableauReader(Function<BigDecimal, Coefficient> decimals, UnaryOperator<Coefficient> entries) {
        this.decimals = decimals;
        this.entries = entries;
    }

    /**
     * {@return the reader that takes fractions and roots at their word, and {@linkplain Coefficient#ofDecimal(BigDecimal)
     * judges from their digits} whether decimals are exact or rounded}
     */
    public static TableauReader standard() {
        return new TableauReader(Coefficient::ofDecimal, UnaryOperator.identity());
    }

    /** {@return a reader that takes every decimal as exact, so that 0.161 is 161/1000} */
    public static TableauReader exact() {
        return new TableauReader(digits -> Coefficient.ofDecimal(digits, 0), UnaryOperator.identity());
    }

    /**
     * A reader for entries that are less accurate than they look, such as fractions that stand in for irrational
     * numbers. Zeros stay exact.
     *
     * @param places the number of decimal places to which every entry is right, from 1 to 60
     * @return the reader
     * @throws MathIllegalArgumentException if the number of places is out of range
     */
    public static TableauReader accurateTo(int places) {
        if (places < 1 || places > MAX_PLACES) {
            throw refusal("the number of decimal places must be from 1 to " + MAX_PLACES + ", not " + places);
        }
        double error = Math.pow(10, -places);
        return new TableauReader(
                exact().decimals,
                entry -> entry.vanishes() ? Coefficient.ZERO : Coefficient.ofDecimal(entry.decimalValue(), error));
    }

    /**
     * Reads a file in UTF-8, UTF-16 or UTF-32.
     *
     * @param file the file
     * @return the tableau, with its second row of weights if it has one
     * @throws IOException if the file cannot be read
     * @throws MathIllegalArgumentException if it does not hold exactly one tableau with one reading
     */
    public Reading read(Path file) throws IOException {
        try (InputStream stream = Files.newInputStream(file)) {
            return read(stream);
        }
    }

    /**
     * Reads a stream in UTF-8, UTF-16 or UTF-32, and leaves it open.
     *
     * @param stream the stream
     * @return the tableau, with its second row of weights if it has one
     * @throws IOException if the stream cannot be read
     * @throws MathIllegalArgumentException if it does not hold exactly one tableau with one reading
     */
    public Reading read(InputStream stream) throws IOException {
        byte[] bytes = stream.readNBytes(MAX_SIZE + 1);
        checkSize(bytes.length);
        return parse(Characters.decode(bytes));
    }

    /**
     * Reads text.
     *
     * @param text the tableau itself
     * @return the tableau, with its second row of weights if it has one
     * @throws MathIllegalArgumentException if the text does not hold exactly one tableau with one reading
     */
    public Reading parse(String text) {
        checkSize(text.length());
        if (PIECE.matcher(text).results().skip(MAX_PIECES).findAny().isPresent()) {
            throw refusal(
                    "the input has more than " + MAX_PIECES + " numbers and separators; " + Layout.TOO_MANY_STAGES);
        }
        List<String> notes = new ArrayList<>();
        Layout layout = layout(CODE_FENCE.matcher(Characters.plain(text)).replaceAll(""), notes);
        checkOneDecimalMark(layout);
        List<List<Coefficient>> matrix = layout.matrix().stream()
                .map(row -> row.cells().stream()
                        .map(cell -> cell.isBlank() ? Coefficient.ZERO : value(cell))
                        .toList())
                .toList();
        List<Tableau> tableaux = layout.weights().stream()
                .map(row ->
                        Tableau.of(matrix, row.cells().stream().map(this::value).toList()))
                .toList();
        for (int i = 0; i < layout.nodes().size(); i++) {
            checkNode(layout.nodes().get(i), i, tableaux.get(0));
        }
        return new Reading(tableaux, notes);
    }

    private static void checkSize(int size) {
        if (size > MAX_SIZE) {
            throw refusal("the input is larger than 1 MiB, which is the limit for a tableau");
        }
    }

    private static Layout layout(String text, List<String> notes) {
        if (text.isBlank()) {
            throw refusal("the input is empty");
        }
        if (Json.recognises(text)) {
            return JsonLayout.find(Json.parse(text), notes);
        }
        if (ASSIGNMENT.matcher(text).find()) {
            throw refusal("this is program code; write the rows of A and then the weights, without brackets, or JSON"
                    + " such as {\"A\": [[0, 0], [1, 0]], \"b\": [0.5, 0.5]}");
        }
        Table table = LatexTable.recognises(text) ? LatexTable.read(text) : PlainTable.read(text);
        return LayoutFinder.find(Margins.trim(table, notes));
    }

    /** Beside a decimal point, a comma marks thousands or parts two entries. */
    private static void checkOneDecimalMark(Layout layout) {
        if (layout.cells().anyMatch(cell -> DECIMAL_POINT.matcher(cell.text()).find())) {
            layout.cells()
                    .filter(cell -> DECIMAL_COMMA.matcher(cell.text()).find())
                    .findFirst()
                    .ifPresent(cell -> {
                        throw cell.refusal("has a comma, but the tableau also has decimal points; keep to one of them");
                    });
        }
    }

    private Coefficient value(Cell cell) {
        if (cell.isBlank()) {
            throw refusal(cell.line(), "a weight or a c is blank; write 0 if it is zero");
        }
        Coefficient value = entries.apply(Expressions.evaluate(cell, decimals));
        try {
            Tableau.of(List.of(List.of()), List.of(value)); // Its limit on an entry, while the line is still known.
        } catch (MathIllegalArgumentException tooLarge) {
            throw refusal(cell.line(), tooLarge.getMessage(Locale.US));
        }
        return value;
    }

    private void checkNode(Cell cell, int stage, Tableau tableau) {
        Coefficient node = value(cell);
        Coefficient sum = tableau.c(stage);
        if (!node.agreesWith(sum)) {
            double gap = Math.abs(node.subtract(sum).doubleValue());
            String detail = gap > 1e-6
                    ? "sums to " + quoted(sum.toString())
                    : String.format(
                            Locale.ROOT,
                            "misses it by %.1e; if the entries are approximations, state their accuracy in places",
                            gap);
            throw refusal(cell.line(), "c is " + quoted(cell.text()) + ", but row " + (stage + 1) + " of A " + detail);
        }
    }
}
