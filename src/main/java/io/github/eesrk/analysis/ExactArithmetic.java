package io.github.eesrk.analysis;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;

/** Fractions over a power of the tableau's common denominator, so that no step needs a greatest common divisor. */
final class ExactArithmetic implements StageArithmetic<BigInteger[]> {

    /** The limit on stages × bits of the common denominator, whose square sets the cost of a tree. */
    private static final int AFFORDABLE = 40_000;

    private final BigInteger denominator;

    private ExactArithmetic(BigInteger denominator) {
        this.denominator = denominator;
    }

    static Optional<ExactArithmetic> ifAffordable(Tableau tableau) {
        if (tableau.precision() != Precision.EXACT) {
            return Optional.empty();
        }
        BigInteger common = BigInteger.ONE;
        for (Coefficient entry : tableau.entries().toList()) {
            BigInteger next = entry.fraction().orElseThrow().getDenominator();
            common = common.multiply(next.divide(next.gcd(common)));
            if (common.bitLength() > AFFORDABLE / tableau.stages()) {
                return Optional.empty();
            }
        }
        return Optional.of(new ExactArithmetic(common));
    }

    static BigInteger dot(BigInteger[] row, BigInteger[] vector) {
        BigInteger sum = BigInteger.ZERO;
        for (int j = 0; j < row.length; j++) {
            sum = sum.add(row[j].multiply(vector[j]));
        }
        return sum;
    }

    @Override
    public BigInteger[] entries(List<Coefficient> entries) {
        return entries.stream()
                .map(entry ->
                        entry.fraction().orElseThrow().multiply(denominator).getNumerator())
                .toArray(BigInteger[]::new);
    }

    @Override
    public BigInteger[] ones(int length) {
        BigInteger[] ones = new BigInteger[length];
        Arrays.fill(ones, BigInteger.ONE);
        return ones;
    }

    @Override
    public BigInteger[] times(BigInteger[] left, BigInteger[] right) {
        BigInteger[] product = new BigInteger[left.length];
        Arrays.setAll(product, i -> left[i].multiply(right[i]));
        return product;
    }

    @Override
    public BigInteger[] plus(BigInteger[] vector, BigInteger[] number) {
        return Arrays.stream(vector).map(number[0]::add).toArray(BigInteger[]::new);
    }

    @Override
    public BigInteger[] apply(List<BigInteger[]> rows, BigInteger[] vector) {
        return rows.stream().map(row -> dot(row, vector)).toArray(BigInteger[]::new);
    }

    @Override
    public Coefficient value(BigInteger[] number, int degree, Precision precision) {
        return number[0].signum() == 0
                ? Coefficient.ZERO
                : Coefficient.of(new BigFraction(number[0], denominator.pow(degree)));
    }
}
