package io.github.eesrk.analysis.text.internal.layouts;

import static io.github.eesrk.internal.Checks.badLine;
import static io.github.eesrk.internal.Wording.quoted;

import io.github.eesrk.analysis.Coefficient;
import io.github.eesrk.analysis.Tableau;
import io.github.eesrk.analysis.text.internal.cells.Cell;
import io.github.eesrk.analysis.text.internal.cells.Row;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalArgumentException;

/** Works out the tableaux of a layout, and checks by their sums that the layout is the one that was meant. */
public final class Evaluation {

    /** Weights that miss 1 by less hold a typo, which the verdicts will show. */
    private static final double NEAR_ONE = 0.25;

    /** Long fractions and padded decimals miss their c by less, and a typo seldom does. */
    private static final double APPROXIMATE = 1e-8;

    /** A c that is further off is mistyped, however few places are right. */
    private static final double MISTYPED = 1e-3;

    private static final Pattern DECIMAL_COMMA = Pattern.compile("\\d(?:,|\\{,})\\d");
    private static final Pattern DECIMAL_POINT = Pattern.compile("\\.\\d");
    private static final Pattern PADDED = Pattern.compile("[-+]?\\d*+\\.(\\d{3,}[1-9])000++");

    private final Layout layout;
    private final Function<Cell, Coefficient> entries;
    private final List<String> notes;

    public Evaluation(Layout layout, Function<Cell, Coefficient> entries, List<String> notes) {
        this.layout = layout;
        this.entries = entries;
        this.notes = notes;
    }

    /** One for each row of weights. */
    public List<Tableau> tableaux(boolean anyWeights) {
        checkOneDecimalMark();
        List<List<Coefficient>> matrix =
                layout.matrix().stream().map(this::values).toList();
        List<Coefficient> first = values(layout.weights().get(0));
        List<Tableau> tableaux = new ArrayList<>();
        tableaux.add(
                layout.basis() == Layout.Basis.TWO_REGISTERS
                        ? expanded(matrix.get(0), first)
                        : Tableau.of(matrix, first));
        for (Row row : layout.weights().subList(1, layout.weights().size())) {
            tableaux.add(Tableau.of(matrix, !anyWeights && row.sumsTo(0) ? lessError(first, row) : values(row)));
        }
        checkNodes(tableaux.get(0));
        for (int i = 0; i < tableaux.size() && !anyWeights && layout.basis() != Layout.Basis.MARKS; i++) {
            checkWeights(tableaux.get(i), layout.weights().get(i));
        }
        return tableaux;
    }

    /** Runs d = A_i d + f_i, y = y + B_i d on the coefficients of the f_j. */
    private static Tableau expanded(List<Coefficient> typedCarries, List<Coefficient> typedGains) {
        // In a tableau, typed decimals are read in the light of each other.
        Tableau typed = Tableau.of(typedCarries.stream().map(List::of).toList(), typedGains);
        List<List<Coefficient>> rows = new ArrayList<>(List.of(List.of()));
        List<Coefficient> register = new ArrayList<>();
        for (int i = 0; i < typed.stages(); i++) {
            Coefficient gain = typed.b(i);
            List<Coefficient> state = rows.get(i);
            register.replaceAll(typed.a(i, 0)::multiply);
            register.add(Coefficient.ONE);
            rows.add(IntStream.rangeClosed(0, i)
                    .mapToObj(
                            j -> gain.multiply(register.get(j)).add(j < state.size() ? state.get(j) : Coefficient.ZERO))
                    .toList());
        }
        return Tableau.of(rows.subList(0, typed.stages()), rows.get(typed.stages()));
    }

    private List<Coefficient> lessError(List<Coefficient> first, Row error) {
        notes.add(
                "the second weights sum to 0, so they were taken for an error estimate and subtracted from the first");
        return IntStream.range(0, first.size())
                .mapToObj(j -> first.get(j).subtract(value(error.cell(j))))
                .toList();
    }

    /** Where the text says which numbers are the weights, their sum is no sign of a misreading. */
    private void checkWeights(Tableau tableau, Row row) {
        double sum = IntStream.range(0, tableau.stages())
                .mapToDouble(j -> tableau.b(j).doubleValue())
                .sum();
        double doubt = IntStream.range(0, tableau.stages())
                .mapToDouble(j -> tableau.b(j).uncertainty())
                .sum();
        if (Math.abs(sum - 1) > NEAR_ONE + doubt) {
            boolean twoColumns = layout.weights().get(0).size() <= 2 && layout.basis() != Layout.Basis.TWO_REGISTERS;
            throw badLine(
                    row.line(),
                    "the weights "
                            + (layout.basis() == Layout.Basis.TWO_REGISTERS
                                    ? "of these A and B, in Williamson's form, "
                                    : "")
                            + "sum to "
                            + new BigDecimal(sum)
                                    .round(new MathContext(4))
                                    .stripTrailingZeros()
                                    .toPlainString()
                            + ", not 1, so the text is mistyped or misread"
                            + (twoColumns ? "; if the columns are Williamson's, head them A and B" : "")
                            + "; if that sum is meant, use withAnyWeights()");
        }
    }

    private void checkNodes(Tableau tableau) {
        double widest = 0;
        int where = 0;
        for (int i = 0; i < layout.nodes().size(); i++) {
            Cell cell = layout.nodes().get(i);
            Coefficient miss = cell.isBlank() ? Coefficient.ZERO : value(cell).subtract(tableau.c(i));
            if (!miss.vanishes() && Math.abs(miss.doubleValue()) > widest) {
                widest = Math.abs(miss.doubleValue());
                where = i;
            }
        }
        if (widest == 0) {
            return;
        }
        Cell cell = layout.nodes().get(where);
        String found = "c is " + quoted(cell.text()) + ", but row " + (where + 1) + " of A ";
        String miss = String.format(Locale.ROOT, "misses it by %.1e", widest);
        if (widest > MISTYPED) {
            throw badLine(
                    cell.line(),
                    found + "sums to " + quoted(tableau.c(where).toString())
                            + "; if the scheme is meant so, leave c out");
        }
        if (widest > APPROXIMATE + tableau.stages() * padding()) {
            int places = (int) -Math.log10(widest);
            throw badLine(
                    cell.line(),
                    found + miss + "; one of them is mistyped, or the entries are right to " + places
                            + " places only: then use accurateTo(" + places + ")");
        }
        notes.add("line " + cell.line() + ": " + found + miss + "; the row sums are used");
    }

    /** The unit of the last place before the zeros that pad decimals such as 0.435867000000, or 0. */
    private double padding() {
        return layout.cells()
                .flatMap(cell -> PADDED.matcher(cell.text()).results())
                .mapToDouble(digits -> Math.pow(10, -digits.group(1).length()))
                .min()
                .orElse(0);
    }

    /** Beside a decimal point, a comma marks thousands or parts two entries. */
    private void checkOneDecimalMark() {
        if (layout.cells().anyMatch(cell -> DECIMAL_POINT.matcher(cell.text()).find())) {
            layout.cells()
                    .filter(cell -> DECIMAL_COMMA.matcher(cell.text()).find() && !cell.isWord())
                    .findFirst()
                    .ifPresent(cell -> {
                        throw cell.refusal("has a comma, but the tableau also has decimal points; keep to one of them");
                    });
        }
    }

    private List<Coefficient> values(Row row) {
        return row.cells().stream().map(this::value).toList();
    }

    private Coefficient value(Cell cell) {
        Coefficient value = cell.isBlank() ? Coefficient.ZERO : entries.apply(cell);
        try {
            if (Math.abs(value.doubleValue()) + value.uncertainty() > 1) {
                Tableau.of(List.of(List.of()), List.of(value)); // Its limit on an entry, while the line is still known.
            }
        } catch (MathIllegalArgumentException tooLarge) {
            throw badLine(cell.line(), tooLarge.getMessage(Locale.US));
        }
        return value;
    }
}
