package io.github.eesrk.analysis.internal.stability;

import static io.github.eesrk.analysis.internal.arithmetic.ExactArithmetic.dot;

import io.github.eesrk.analysis.internal.arithmetic.Entries;
import io.github.eesrk.analysis.internal.arithmetic.Estimate;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A tableau as whole numbers over one denominator, and the two determinants of its stability function. */
final class WholeTableau {

    /** The limit on stages × bits of the common denominator, past which fractions give way to 70 digits. */
    private static final int AFFORDABLE_EXACTLY = 30_000;

    private static final int RANDOM_COPIES = 7;
    private static final int FEWEST_PLACES = 20;
    private static final int MOST_PLACES = 72;

    /** Those of the matrix, and then the weights. */
    private final BigInteger[][] rows;

    private final BigInteger unit;
    private final int stages;

    private WholeTableau(Entries entries, BigInteger unit, Function<Estimate, BigInteger> whole) {
        this.rows = entries.rows().stream()
                .map(row -> row.stream().map(whole).toArray(BigInteger[]::new))
                .toArray(BigInteger[][]::new);
        this.unit = unit;
        this.stages = entries.stages();
    }

    /**
     * The tableau at its face value and then, unless it is exact, copies in which each entry has moved by about its
     * uncertainty. Equal entries move together, as they were rounded together.
     */
    static List<WholeTableau> copiesOf(Entries entries) {
        Optional<BigInteger> common = entries.commonDenominator(AFFORDABLE_EXACTLY / entries.stages());
        if (common.isPresent()) {
            return List.of(new WholeTableau(
                    entries,
                    common.get(),
                    entry -> Objects.requireNonNull(entry.fraction())
                            .multiply(common.get())
                            .getNumerator()));
        }
        double least = entries.all()
                .mapToDouble(Estimate::error)
                .filter(error -> error > 0)
                .min()
                .orElse(0);
        int places = (int) Math.max(FEWEST_PLACES, Math.min(MOST_PLACES, 4 - Math.log10(least)));
        Entries blurred = entries.blurred(Math.pow(10, 2 - places));
        List<WholeTableau> copies = new ArrayList<>();
        copies.add(moved(blurred, places, () -> 0));
        copies.add(moved(blurred, places, () -> 1)); // Digits that were cut off err all in one direction.
        Random random = new Random(1);
        for (int copy = 0; copy < RANDOM_COPIES; copy++) {
            copies.add(moved(blurred, places, random::nextGaussian));
        }
        return copies;
    }

    private static WholeTableau moved(Entries entries, int places, DoubleSupplier outwards) {
        Map<BigDecimal, Double> moves = new TreeMap<>();
        return new WholeTableau(entries, BigInteger.TEN.pow(places), entry -> {
            double move = moves.computeIfAbsent(entry.value().abs(), size -> outwards.getAsDouble());
            BigDecimal error =
                    BigDecimal.valueOf(entry.value().signum() < 0 ? -entry.error() * move : entry.error() * move);
            return entry.value()
                    .add(error)
                    .setScale(places, RoundingMode.HALF_EVEN)
                    .unscaledValue();
        });
    }

    /** det(I - zA), by Berkowitz's method, which never divides. */
    Polynomial denominator() {
        Polynomial minor = new Polynomial(List.of(BigInteger.ONE), unit);
        for (int n = 0; n < stages; n++) {
            int corner = n;
            List<BigInteger> series = new ArrayList<>(List.of(BigInteger.ONE, rows[n][n].negate()));
            BigInteger[] column =
                    IntStream.range(0, n).mapToObj(i -> rows[i][corner]).toArray(BigInteger[]::new);
            for (int k = 0; k < n && Arrays.stream(column).anyMatch(entry -> entry.signum() != 0); k++) {
                series.add(dot(column, rows[n]).negate());
                column = apply(column);
            }
            minor = minor.times(new Polynomial(series, unit)).keeping(0, n + 2);
        }
        return minor;
    }

    /** The denominator times the series of R(z), 1 + Σ z^k bA^(k-1)e, which ends at the number of stages. */
    Polynomial numerator(Polynomial denominator) {
        List<BigInteger> series = new ArrayList<>(List.of(BigInteger.ONE));
        BigInteger[] vector = new BigInteger[stages];
        Arrays.fill(vector, BigInteger.ONE);
        for (int k = 0; k < stages; k++) {
            series.add(dot(vector, rows[stages]));
            vector = apply(vector);
        }
        return denominator.times(new Polynomial(series, unit)).keeping(0, stages + 1);
    }

    /** The product with the leading block of the matrix that fits the vector. */
    private BigInteger[] apply(BigInteger[] vector) {
        return Arrays.stream(rows)
                .limit(vector.length)
                .map(longer -> dot(vector, longer))
                .toArray(BigInteger[]::new);
    }
}
