package io.github.eesrk.analysis;

import io.github.eesrk.analysis.internal.arithmetic.Entries;
import io.github.eesrk.analysis.internal.conditions.Orders;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.scheme.TwoRegisterForm;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.ode.nonstiff.ButcherArrayProvider;
import org.jspecify.annotations.Nullable;

/**
 * The Butcher tableau of an explicit or implicit Runge-Kutta scheme. Stages count from 0, and each node is the sum of
 * its row. A tableau is an immutable value, equal to any other with equal entries.
 */
public final class Tableau {

    /** The most stages that a tableau may have. */
    public static final int MAX_STAGES = 100;

    /** Products of sixteen entries of this size, summed over the stages, still fit in a double. */
    private static final double LARGEST_ENTRY = 1e15;

    /** The rows of the matrix, and then the weights. */
    private final List<List<Coefficient>> rows;

    private Tableau(int stages, BiFunction<Integer, Integer, Coefficient> matrix, IntFunction<Coefficient> weights) {
        Checks.inRange("the number of stages", stages, 1, MAX_STAGES);
        this.rows = IntStream.rangeClosed(0, stages)
                .mapToObj(i -> IntStream.range(0, stages)
                        .mapToObj(j -> checked(i < stages ? matrix.apply(i, j) : weights.apply(j)))
                        .toList())
                .toList();
    }

    /**
     * A tableau from its entries. {@linkplain Coefficient#ofDecimal(BigDecimal) Typed decimals} are read together:
     * if any of them is rounded, the shorter ones are taken to have lost trailing zeros.
     *
     * @param matrix one row for each stage, from the first; a short row is filled with zeros on the right
     * @param weights one weight for each stage
     * @return the tableau
     * @throws MathIllegalArgumentException if the sizes disagree, there are no stages or more than {@link #MAX_STAGES},
     *     or an entry is larger than 10<sup>15</sup>
     */
    public static Tableau of(List<? extends List<Coefficient>> matrix, List<Coefficient> weights) {
        int stages = Checks.inRange("the number of stages", weights.size(), 1, MAX_STAGES);
        if (matrix.size() != stages) {
            throw Checks.badArgument("the matrix has " + matrix.size() + " rows, but there are " + stages + " weights");
        }
        List<Coefficient> entries = new ArrayList<>(weights);
        for (int i = 0; i < stages; i++) {
            if (matrix.get(i).size() > stages) {
                throw Checks.badArgument("row " + (i + 1) + " of the matrix has "
                        + matrix.get(i).size() + " entries, but there are " + stages + " stages");
            }
            entries.addAll(matrix.get(i));
        }
        Function<UnaryOperator<Coefficient>, Tableau> read = reading -> new Tableau(
                stages,
                (i, j) -> j < matrix.get(i).size() ? reading.apply(matrix.get(i).get(j)) : Coefficient.ZERO,
                j -> reading.apply(weights.get(j)));
        Tableau trusting = read.apply(TypedDecimals.readTogether(entries, false));
        if (entries.stream().noneMatch(Coefficient::isTyped)) {
            return trusting;
        }
        // The digits cannot say whether 0.17 among long decimals is meant or stands for 1/6. The first conditions can.
        Tableau wary = read.apply(TypedDecimals.readTogether(entries, true));
        boolean meant = wary.equals(trusting)
                || Orders.unrefuted(trusting.estimates(), 3) >= Math.max(1, Orders.unrefuted(wary.estimates(), 3));
        return meant ? trusting : wary;
    }

    /**
     * A tableau of {@linkplain Coefficient#ofDouble doubles}.
     *
     * @param matrix one row for each stage, from the first; a short row is filled with zeros on the right
     * @param weights one weight for each stage
     * @return the tableau
     * @throws MathIllegalArgumentException if an entry is not finite, or as {@link #of(List, List)} does
     */
    public static Tableau of(double[][] matrix, double[] weights) {
        return of(Arrays.stream(matrix).map(Tableau::coefficients).toList(), coefficients(weights));
    }

    /**
     * The tableau of a scheme, to all the digits that the scheme is known to.
     *
     * @param scheme the scheme
     * @return the tableau, in {@linkplain Precision#HIGH high precision}
     */
    public static Tableau of(EesScheme scheme) {
        TwoRegisterForm form = scheme.twoRegisterForm();
        // An entry combines a few of the defining coefficients, so it is given one digit fewer.
        double error = Math.pow(10, 1.0 - form.digits());
        return of(
                form.butcherMatrix().stream()
                        .map(row -> coefficients(row, error))
                        .toList(),
                coefficients(form.butcherWeights(), error));
    }

    /**
     * The tableau of doubles that one of Hipparchus's explicit integrators, or an {@link EesScheme}, hands out.
     *
     * @param provider the arrays, in which the matrix and the nodes leave out the first stage
     * @return the tableau
     * @throws MathIllegalArgumentException if a node is not the sum of its row, or as {@link #of(double[][], double[])}
     *     does
     */
    public static Tableau ofArrays(ButcherArrayProvider provider) {
        double[][] matrix = Stream.concat(Stream.of(new double[0]), Arrays.stream(provider.getA()))
                .toArray(double[][]::new);
        Tableau tableau = of(matrix, provider.getB());
        double[] nodes = provider.getC();
        if (nodes.length != tableau.stages() - 1) {
            throw Checks.badArgument(
                    tableau.stages() + " stages need " + (tableau.stages() - 1) + " nodes, not " + nodes.length);
        }
        for (int i = 1; i < tableau.stages(); i++) {
            if (!tableau.c(i).agreesWith(Coefficient.ofDouble(nodes[i - 1]))) {
                throw Checks.badArgument("the node of stage " + (i + 1) + " is " + nodes[i - 1]
                        + ", but its row sums to " + tableau.c(i).doubleValue());
            }
        }
        return tableau;
    }

    /** {@return the number of stages} */
    public int stages() {
        return rows.size() - 1;
    }

    /**
     * Reads the matrix.
     *
     * @param row the stage that is being built, from 0
     * @param column the stage whose derivative it uses, from 0
     * @return the entry
     */
    public Coefficient a(int row, int column) {
        return rows.get(stage(row)).get(stage(column));
    }

    /**
     * Reads a weight.
     *
     * @param stage the stage, from 0
     * @return the weight
     */
    public Coefficient b(int stage) {
        return rows.get(stages()).get(stage(stage));
    }

    /**
     * Sums a row.
     *
     * @param stage the stage, from 0
     * @return the node
     */
    public Coefficient c(int stage) {
        return rows.get(stage(stage)).stream().reduce(Coefficient.ZERO, Coefficient::add);
    }

    /** {@return whether the matrix is zero on and above its diagonal} */
    public boolean isExplicit() {
        return IntStream.range(0, stages())
                .allMatch(i -> rows.get(i).stream().skip(i).allMatch(Coefficient::vanishes));
    }

    /** {@return how well the entries are known} */
    public Precision precision() {
        return entries().map(Coefficient::precision).reduce(Precision.EXACT, Precision::and);
    }

    /** {@return the largest uncertainty of any entry} */
    public double uncertainty() {
        return entries().mapToDouble(Coefficient::uncertainty).max().orElseThrow();
    }

    /** {@return the adjoint scheme Ψ*, whose step undoes a step of this scheme with the other sign} */
    public Tableau adjoint() {
        int last = stages() - 1;
        return new Tableau(stages(), (i, j) -> b(last - j).subtract(a(last - i, last - j)), j -> b(last - j));
    }

    /**
     * Composes two whole steps, so that the weights of two consistent schemes sum to 2.
     *
     * @param next the scheme that takes the second step
     * @return the scheme next ∘ this
     * @throws MathIllegalArgumentException if the two have more than {@link #MAX_STAGES} stages together
     */
    public Tableau andThen(Tableau next) {
        int first = stages();
        return new Tableau(
                first + next.stages(),
                (i, j) -> {
                    if (j < first) {
                        return i < first ? a(i, j) : b(j);
                    }
                    return i < first ? Coefficient.ZERO : next.a(i - first, j - first);
                },
                j -> j < first ? b(j) : next.b(j - first));
    }

    /**
     * Changes the length of the step.
     *
     * @param factor 1/2 for a half step, -1 for a step back
     * @return the scheme whose step of h is this one's step of factor × h
     */
    public Tableau scaled(Coefficient factor) {
        return new Tableau(stages(), (i, j) -> a(i, j).multiply(factor), j -> b(j).multiply(factor));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Tableau that && rows.equals(that.rows);
    }

    @Override
    public int hashCode() {
        return rows.hashCode();
    }

    /** {@return a line for each stage, with its node before a bar, and a line of weights} */
    @Override
    public String toString() {
        return IntStream.rangeClosed(0, stages())
                .mapToObj(i -> rows.get(i).stream()
                        .map(Coefficient::toString)
                        .collect(Collectors.joining(" ", i < stages() ? c(i) + " | " : "| ", "")))
                .collect(Collectors.joining("\n"));
    }

    /** The step with the other sign. */
    Tableau reversed() {
        return new Tableau(stages(), (i, j) -> a(i, j).negate(), j -> b(j).negate());
    }

    Entries estimates() {
        return new Entries(rows.stream()
                .map(row -> row.stream().map(Coefficient::estimate).toList())
                .toList());
    }

    private Stream<Coefficient> entries() {
        return rows.stream().flatMap(List::stream);
    }

    private int stage(int index) {
        return Checks.inRange("a stage index", index, 0, stages() - 1);
    }

    private static Coefficient checked(Coefficient entry) {
        if (Math.abs(entry.doubleValue()) + entry.uncertainty() <= LARGEST_ENTRY) {
            return entry;
        }
        throw Checks.badArgument("an entry of a tableau may be at most 1e15 in size, not " + entry.doubleValue());
    }

    private static List<Coefficient> coefficients(double[] values) {
        return Arrays.stream(values).mapToObj(Coefficient::ofDouble).toList();
    }

    private static List<Coefficient> coefficients(List<BigDecimal> values, double error) {
        return values.stream()
                .map(value -> value.signum() == 0
                        ? Coefficient.ZERO
                        : Coefficient.inexact(
                                value, error * Math.max(1, value.abs().doubleValue()), Precision.HIGH))
                .toList();
    }
}
