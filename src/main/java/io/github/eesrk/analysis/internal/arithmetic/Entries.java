package io.github.eesrk.analysis.internal.arithmetic;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;

/**
 * The numbers of a tableau.
 *
 * @param rows those of the matrix, and then the weights
 */
public record Entries(List<List<Estimate>> rows) {

    public int stages() {
        return rows.size() - 1;
    }

    public Estimate at(int row, int column) {
        return rows.get(row).get(column);
    }

    public Stream<Estimate> all() {
        return rows.stream().flatMap(List::stream);
    }

    public double uncertainty() {
        return all().mapToDouble(Estimate::error).max().orElseThrow();
    }

    /** The step with the other sign. */
    public Entries reversed() {
        return map(entry -> entry.over(-1));
    }

    /** With no entry but zero known better than this, or than working precision. */
    public Entries blurred(double leastError) {
        return map(entry -> entry.blurred(leastError));
    }

    /** The least common denominator, if every entry is exact and it has no more than so many bits. */
    public Optional<BigInteger> commonDenominator(int mostBits) {
        BigInteger common = BigInteger.ONE;
        for (Estimate entry : all().toList()) {
            BigFraction fraction = entry.fraction();
            if (fraction == null || common.bitLength() > mostBits) {
                return Optional.empty();
            }
            BigInteger next = fraction.getDenominator();
            common = common.multiply(next.divide(next.gcd(common)));
        }
        return Optional.of(common).filter(all -> all.bitLength() <= mostBits);
    }

    private Entries map(UnaryOperator<Estimate> change) {
        return new Entries(
                rows.stream().map(row -> row.stream().map(change).toList()).toList());
    }
}
