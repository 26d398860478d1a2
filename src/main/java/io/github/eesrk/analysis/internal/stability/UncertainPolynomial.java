package io.github.eesrk.analysis.internal.stability;

import io.github.eesrk.analysis.internal.Memo;
import io.github.eesrk.analysis.internal.arithmetic.Estimate;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A polynomial from the face value of a tableau, and then the same from copies of the tableau that differ within its
 * uncertainty. How far the copies stray is the doubt in any term or value. A bound that is carried through the
 * arithmetic would not do: it forgets that errors cancel where the terms do, and is too wide by many digits.
 */
final class UncertainPolynomial {

    /** How many of its doubts a term must exceed before one beside it, within doubt, is taken for a true zero. */
    private static final double CLEARANCE = 10;

    /** How far a term must exceed the doubt in the next for that one to move no limit. */
    private static final BigDecimal NEGLIGIBLE = BigDecimal.valueOf(1000);

    /** The doubt is this many times the farthest that a copy strays. */
    private static final BigDecimal SAFETY = BigDecimal.valueOf(2);

    private final List<Polynomial> copies;
    private final int length;
    private final MathContext precision;
    private final Memo<Integer, BigDecimal[]> decimals = new Memo<>(this::decimalsOf);

    UncertainPolynomial(List<Polynomial> copies) {
        this.copies = copies;
        length = 1 + copies.stream().mapToInt(Polynomial::degree).max().orElseThrow();
        precision = new MathContext(Estimate.WORKING.getPrecision() + length);
    }

    List<Polynomial> copies() {
        return copies;
    }

    Polynomial face() {
        return copies.get(0);
    }

    /** The number of terms in the longest copy. */
    int length() {
        return length;
    }

    /** Enough digits for terms that cancel. */
    MathContext precision() {
        return precision;
    }

    UncertainPolynomial map(UnaryOperator<Polynomial> change) {
        return new UncertainPolynomial(copies.stream().map(change).toList());
    }

    UncertainPolynomial with(UncertainPolynomial other, BinaryOperator<Polynomial> operation) {
        return new UncertainPolynomial(IntStream.range(0, copies.size())
                .mapToObj(i -> operation.apply(copies.get(i), other.copies.get(i)))
                .toList());
    }

    BigDecimal term(int power) {
        return termOf(decimals.get(0), power);
    }

    BigDecimal doubt(int power) {
        return farthest(stray -> termOf(stray, power));
    }

    boolean vanishes(int power) {
        return term(power).abs().compareTo(doubt(power)) <= 0;
    }

    /** Whether one term stands clear of the doubt in another. */
    boolean clears(int power, int other) {
        return term(power).abs().compareTo(doubt(other).multiply(BigDecimal.valueOf(CLEARANCE))) > 0;
    }

    BigDecimal at(double x) {
        return evaluate(decimals.get(0), x);
    }

    BigDecimal doubtAt(double x) {
        return farthest(stray -> evaluate(stray, x));
    }

    /** Without the highest terms that are within doubt of zero, unless the terms merely fade into their doubts. */
    UncertainPolynomial trimmed() {
        int kept = length;
        while (vanishes(kept - 1)) {
            kept--;
        }
        int end = kept;
        boolean plainlyZero = clears(end - 1, end - 1)
                && term(end - 1).abs().compareTo(doubt(end).multiply(NEGLIGIBLE)) > 0;
        return end < length && plainlyZero ? map(copy -> copy.keeping(0, end)) : this;
    }

    private BigDecimal farthest(Function<BigDecimal[], BigDecimal> measure) {
        return IntStream.range(1, copies.size())
                .mapToObj(i -> measure.apply(decimals.get(i)).abs())
                .reduce(BigDecimal.ZERO, BigDecimal::max)
                .multiply(SAFETY);
    }

    /** The face value for 0, and otherwise how far that copy strays from it. */
    private BigDecimal[] decimalsOf(int copy) {
        return (copy == 0 ? face() : copies.get(copy).minus(face())).decimals(precision);
    }

    private BigDecimal evaluate(BigDecimal[] terms, double x) {
        BigDecimal point = BigDecimal.valueOf(x);
        BigDecimal value = BigDecimal.ZERO;
        for (int k = terms.length - 1; k >= 0; k--) {
            value = value.multiply(point).add(terms[k], precision);
        }
        return value;
    }

    private static BigDecimal termOf(BigDecimal[] terms, int power) {
        return power >= 0 && power < terms.length ? terms[power] : BigDecimal.ZERO;
    }
}
