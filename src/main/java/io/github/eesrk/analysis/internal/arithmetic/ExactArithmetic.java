package io.github.eesrk.analysis.internal.arithmetic;

import io.github.eesrk.analysis.internal.Memo;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.hipparchus.fraction.BigFraction;

/** Fractions over a power of the tableau's common denominator, so that no step needs a greatest common divisor. */
public final class ExactArithmetic implements StageArithmetic<BigInteger[]> {

    /** The limit on stages × bits of the common denominator, whose square sets the cost of a tree. */
    static final int AFFORDABLE = 40_000;

    private final BigInteger denominator;
    private final Memo<Integer, BigInteger> powers;

    ExactArithmetic(BigInteger denominator) {
        this.denominator = denominator;
        this.powers = new Memo<>(denominator::pow);
    }

    public static BigInteger dot(BigInteger[] row, BigInteger[] vector) {
        BigInteger sum = BigInteger.ZERO;
        for (int j = 0; j < row.length; j++) {
            sum = sum.add(row[j].multiply(vector[j]));
        }
        return sum;
    }

    @Override
    public BigInteger[] entries(List<Estimate> entries) {
        return entries.stream()
                .map(entry -> Objects.requireNonNull(entry.fraction())
                        .multiply(denominator)
                        .getNumerator())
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
    public Estimate value(BigInteger[] number, int degree) {
        return new Estimate(
                number[0].signum() == 0 ? BigFraction.ZERO : new BigFraction(number[0], powers.get(degree)));
    }

    @Override
    public BigInteger[] whole(long value, int degree) {
        return new BigInteger[] {powers.get(degree).multiply(BigInteger.valueOf(value))};
    }

    @Override
    public double size(BigInteger[] number, int degree) {
        // Either term may be too large for a double, so they are divided first, to 64 bits.
        int shift = Long.SIZE + powers.get(degree).bitLength() - number[0].bitLength();
        return Math.scalb(
                number[0].abs().shiftLeft(shift).divide(powers.get(degree)).doubleValue(), -shift);
    }

    @Override
    public double error(BigInteger[] number) {
        return 0;
    }

    @Override
    public boolean vanishes(BigInteger[] number) {
        return number[0].signum() == 0;
    }
}
