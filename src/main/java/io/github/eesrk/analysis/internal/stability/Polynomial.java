package io.github.eesrk.analysis.internal.stability;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A polynomial in z with whole terms in z/unit, constant term first, whose highest term is not zero. Its arithmetic is
 * exact, because the terms of a stability function cancel by as many digits as the scheme has stages.
 */
record Polynomial(List<BigInteger> terms, BigInteger unit) {

    /** The exponents of Mersenne primes, up to one that is beyond the terms of any tableau's polynomials. */
    private static final int[] MERSENNE = {127, 607, 2203, 4423, 9689, 19_937, 44_497, 86_243};

    Polynomial {
        int length = terms.size();
        while (length > 0 && terms.get(length - 1).signum() == 0) {
            length--;
        }
        terms = List.copyOf(terms.subList(0, length));
    }

    /** -1 for the zero polynomial. */
    int degree() {
        return terms.size() - 1;
    }

    BigInteger term(int power) {
        return power >= 0 && power < terms.size() ? terms.get(power) : BigInteger.ZERO;
    }

    /** The coefficients of the powers of z itself. */
    BigDecimal[] decimals(MathContext precision) {
        BigDecimal[] decimals = new BigDecimal[terms.size()];
        BigDecimal power = BigDecimal.ONE;
        for (int k = 0; k < decimals.length; k++) {
            decimals[k] = new BigDecimal(term(k)).divide(power, precision);
            power = power.multiply(new BigDecimal(unit), precision);
        }
        return decimals;
    }

    /** The terms from one power up to another, which is left out. */
    Polynomial keeping(int from, int to) {
        return with(to, k -> k < from ? BigInteger.ZERO : term(k));
    }

    /** p(-z). */
    Polynomial reflected() {
        return with(terms.size(), k -> k % 2 == 0 ? term(k) : term(k).negate());
    }

    Polynomial plus(Polynomial other) {
        return with(Math.max(terms.size(), other.terms.size()), k -> term(k).add(other.term(k)));
    }

    Polynomial minus(Polynomial other) {
        return plus(other.with(other.terms.size(), k -> other.term(k).negate()));
    }

    Polynomial times(Polynomial other) {
        return with(terms.size() + other.degree(), k -> termOfProduct(other, k));
    }

    private BigInteger termOfProduct(Polynomial other, int power) {
        return IntStream.rangeClosed(0, Math.min(power, degree()))
                .mapToObj(j -> term(j).multiply(other.term(power - j)))
                .reduce(BigInteger.ZERO, BigInteger::add);
    }

    /** |p(iy)|², as a polynomial in y². */
    Polynomial squaredOnImaginaryAxis() {
        Polynomial reflected = reflected();
        return new Polynomial(
                        IntStream.rangeClosed(0, degree())
                                .mapToObj(k -> termOfProduct(reflected, 2 * k))
                                .toList(),
                        unit.pow(2))
                .reflected();
    }

    /** The quotient by a polynomial that divides this one and has a constant term of 1. */
    Polynomial over(Polynomial factor) {
        List<BigInteger> quotient = new ArrayList<>();
        for (int k = 0; k <= degree() - factor.degree(); k++) {
            BigInteger rest = term(k);
            for (int j = Math.max(0, k - factor.degree()); j < k; j++) {
                rest = rest.subtract(quotient.get(j).multiply(factor.term(k - j)));
            }
            quotient.add(rest);
        }
        return new Polynomial(quotient, unit);
    }

    /**
     * The greatest common divisor of two polynomials whose constant terms are 1. Whole numbers swell in Euclid's
     * method, so it runs modulo a prime: a small one, since there seldom is a factor, and then one beyond its terms.
     */
    Polynomial commonFactor(Polynomial other) {
        Polynomial factor = euclid(other, 0);
        // Mignotte's bound on the terms of a factor.
        int bits = terms.stream().mapToInt(BigInteger::bitLength).max().orElseThrow() + degree() + 8;
        return factor.degree() == 0 ? factor : euclid(other, bits);
    }

    private Polynomial euclid(Polynomial other, int bits) {
        int exponent = Arrays.stream(MERSENNE).filter(e -> e > bits).findFirst().orElseThrow();
        BigInteger prime = BigInteger.ONE.shiftLeft(exponent).subtract(BigInteger.ONE);
        Polynomial larger = with(terms.size(), k -> term(k).mod(prime));
        Polynomial smaller = with(other.terms.size(), k -> other.term(k).mod(prime));
        while (smaller.degree() >= 0) {
            Polynomial remainder = smaller.degree() == 0 ? keeping(0, 0) : larger.remainder(smaller, prime);
            larger = smaller;
            smaller = remainder;
        }
        Polynomial factor = larger;
        BigInteger inverse = factor.term(0).modInverse(prime);
        BigInteger half = prime.shiftRight(1);
        return with(
                factor.terms.size(),
                k -> factor.term(k).multiply(inverse).add(half).mod(prime).subtract(half));
    }

    private Polynomial remainder(Polynomial divisor, BigInteger prime) {
        BigInteger inverse = divisor.term(divisor.degree()).modInverse(prime);
        Polynomial rest = this;
        while (rest.degree() >= divisor.degree()) {
            Polynomial dividend = rest;
            BigInteger ratio = rest.term(rest.degree()).multiply(inverse).mod(prime);
            int shift = rest.degree() - divisor.degree();
            rest = with(
                    rest.degree(),
                    k -> dividend.term(k)
                            .subtract(ratio.multiply(divisor.term(k - shift)))
                            .mod(prime));
        }
        return rest;
    }

    private Polynomial with(int length, IntFunction<BigInteger> term) {
        return new Polynomial(IntStream.range(0, length).mapToObj(term).toList(), unit);
    }
}
