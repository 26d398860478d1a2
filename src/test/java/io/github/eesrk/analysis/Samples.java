package io.github.eesrk.analysis;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Tableaux from the textbooks, and ways to vary them. */
public final class Samples {

    static final Tableau EULER = tableau("0", "1");
    static final Tableau BACKWARD_EULER = tableau("1", "1");
    static final Tableau IMPLICIT_MIDPOINT = tableau("1/2", "1");
    static final Tableau TRAPEZOID = tableau("0", "1/2 1/2", "1/2 1/2");
    static final Tableau HEUN = tableau("0", "1", "1/2 1/2");
    static final Tableau RK4 = tableau("0", "1/2", "0 1/2", "0 0 1", "1/6 1/3 1/3 1/6");
    static final Tableau EES_25 = tableau("0", "1/3", "-5/48 15/16", "1/10 1/2 2/5");
    static final Tableau RADAU_IIA = tableau("5/12 -1/12", "3/4 1/4", "3/4 1/4");
    static final Tableau LOBATTO_IIIA = tableau("0", "5/24 1/3 -1/24", "1/6 2/3 1/6", "1/6 2/3 1/6");
    static final Tableau GAUSS = gauss();

    private Samples() {}

    /** The rows of the matrix and then the weights, as fractions or typed decimals between spaces. */
    static Tableau tableau(String... rows) {
        List<List<Coefficient>> entries = Arrays.stream(rows)
                .map(row -> Arrays.stream(row.split(" ")).map(Samples::number).toList())
                .toList();
        return Tableau.of(entries.subList(0, rows.length - 1), entries.get(rows.length - 1));
    }

    static Coefficient number(String text) {
        String[] parts = text.split("/");
        return parts.length == 1
                ? Coefficient.ofDecimal(new BigDecimal(text))
                : Coefficient.of(Long.parseLong(parts[0]), Long.parseLong(parts[1]));
    }

    static RootedTree tree(String text) {
        return RootedTree.parse(text);
    }

    /** Row number {@code stages} stands for the weights. */
    static Tableau build(int stages, BiFunction<Integer, Integer, Coefficient> entry) {
        List<List<Coefficient>> rows = IntStream.rangeClosed(0, stages)
                .mapToObj(i -> IntStream.range(0, stages)
                        .mapToObj(j -> entry.apply(i, j))
                        .toList())
                .toList();
        return Tableau.of(rows.subList(0, stages), rows.get(stages));
    }

    static Coefficient entry(Tableau tableau, int row, int column) {
        return row < tableau.stages() ? tableau.a(row, column) : tableau.b(column);
    }

    static Tableau mapped(Tableau tableau, UnaryOperator<Coefficient> change) {
        return build(tableau.stages(), (i, j) -> change.apply(entry(tableau, i, j)));
    }

    static Tableau inDoubles(Tableau tableau) {
        return mapped(tableau, entry -> Coefficient.ofDouble(entry.doubleValue()));
    }

    static Tableau inHighPrecision(Tableau tableau) {
        Coefficient root = number("2").sqrt();
        return tableau.scaled(root.divide(root));
    }

    /** A fully implicit tableau of small fractions. */
    static Tableau random(long seed, int stages) {
        Random random = new Random(seed);
        return build(stages, (i, j) -> Coefficient.of(random.nextInt(9) - 4L, 1L + random.nextInt(4)));
    }

    public static Tableau inSubsteps(Tableau tableau, int count) {
        Tableau substep = tableau.scaled(Coefficient.of(1, count));
        return IntStream.range(0, count)
                .mapToObj(i -> substep)
                .reduce(Tableau::andThen)
                .orElseThrow();
    }

    /** The three-term recurrence with R(z) = T_s(1 + z/s²), whose real limit is -2s². */
    public static Tableau chebyshev(int stages) {
        return build(
                stages,
                (i, j) -> j < i ? Coefficient.of(j == 0 ? i : 2L * (i - j), (long) stages * stages) : Coefficient.ZERO);
    }

    /** Each entry as somebody would type it. */
    static Tableau typed(Tableau tableau, UnaryOperator<BigDecimal> typist) {
        return mapped(tableau, entry -> Coefficient.ofDecimal(typist.apply(entry.decimalValue())));
    }

    private static Tableau gauss() {
        Coefficient quarter = Coefficient.of(1, 4);
        Coefficient offset = number("3").sqrt().divide(number("6"));
        return Tableau.of(
                List.of(List.of(quarter, quarter.subtract(offset)), List.of(quarter.add(offset), quarter)),
                List.of(number("1/2"), number("1/2")));
    }
}
