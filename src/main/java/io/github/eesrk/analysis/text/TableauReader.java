package io.github.eesrk.analysis.text;

import static io.github.eesrk.internal.Checks.badArgument;

import io.github.eesrk.analysis.Coefficient;
import io.github.eesrk.analysis.text.internal.cells.Characters;
import io.github.eesrk.analysis.text.internal.cells.Expressions;
import io.github.eesrk.analysis.text.internal.layouts.Evaluation;
import io.github.eesrk.analysis.text.internal.layouts.Layout;
import io.github.eesrk.analysis.text.internal.layouts.Layouts;
import io.github.eesrk.internal.Decoder;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.hipparchus.exception.MathIllegalArgumentException;

/**
 * Reads a Butcher tableau, or Williamson's two vectors, as they are published: a table in plain text, CSV, Markdown or
 * LaTeX; JSON; named values in program code, YAML or printed output; or a listing by index. The format is found from
 * the content, never from a file's name. Entries may be decimals, fractions, roots, sines and cosines.
 *
 * <p>Text that has two readings is refused, with the line and the cause. So are numbers that have no place in the
 * tableau, a c that is not the sum of its row, and weights that are nowhere near summing to 1,
 * unless a bar, a rule or a name marks them. Also refused, at once,
 * are an input of more than 1 MiB, an entry of more than 1000 characters, nesting more than 32 deep and an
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

    private final Function<BigDecimal, Coefficient> decimals;
    private final UnaryOperator<Coefficient> entries;
    private final boolean anyWeights;

    private TableauReader(
            Function<BigDecimal, Coefficient> decimals, UnaryOperator<Coefficient> entries, boolean anyWeights) {
        this.anyWeights = anyWeights;
        this.decimals = decimals;
        this.entries = entries;
    }

    /**
     * {@return the reader that takes fractions and roots at their word, and {@linkplain Coefficient#ofDecimal(BigDecimal)
     * judges from their digits} whether decimals are exact or rounded}
     */
    public static TableauReader standard() {
        return new TableauReader(Coefficient::ofDecimal, UnaryOperator.identity(), false);
    }

    /** {@return a reader that takes every decimal as exact, so that 0.161 is 161/1000} */
    public static TableauReader exact() {
        return new TableauReader(digits -> Coefficient.ofDecimal(digits, 0), UnaryOperator.identity(), false);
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
            throw badArgument("the number of decimal places must be from 1 to " + MAX_PLACES + ", not " + places);
        }
        double error = Math.pow(10, -places);
        return new TableauReader(
                exact().decimals,
                entry -> entry.vanishes() ? Coefficient.ZERO : Coefficient.ofDecimal(entry.decimalValue(), error),
                false);
    }

    /** {@return a reader like this one that takes weights with any sum, even where nothing marks them} */
    public TableauReader withAnyWeights() {
        return new TableauReader(decimals, entries, true);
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
        return parse(Decoder.read(stream, MAX_SIZE, "save the sheet as CSV"));
    }

    /**
     * Reads text.
     *
     * @param text the tableau itself
     * @return the tableau, with its second row of weights if it has one
     * @throws MathIllegalArgumentException if the text does not hold exactly one tableau with one reading
     */
    public Reading parse(String text) {
        if (text.length() > MAX_SIZE) {
            throw badArgument("the input is larger than 1 MiB, which is the limit for a tableau");
        }
        if (PIECE.matcher(text).results().skip(MAX_PIECES).findAny().isPresent()) {
            throw badArgument(
                    "the input has more than " + MAX_PIECES + " numbers and separators; " + Layout.TOO_MANY_STAGES);
        }
        List<String> notes = new ArrayList<>();
        Layout layout = Layouts.find(Characters.plain(text), notes);
        Evaluation evaluation =
                new Evaluation(layout, cell -> entries.apply(Expressions.evaluate(cell, decimals)), notes);
        return new Reading(evaluation.tableaux(anyWeights), notes);
    }
}
