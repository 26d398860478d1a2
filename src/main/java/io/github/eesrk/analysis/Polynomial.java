package io.github.eesrk.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A polynomial over {@link Coefficient}, constant term first, whose highest term does not vanish. Hipparchus's
 * polynomials have neither fractions nor error bounds.
 */
record Polynomial(List<Coefficient> terms) {

    static final Polynomial ONE = new Polynomial(List.of(Coefficient.ONE));

    /** The largest relative error of a term in a common factor that is believed. */
    private static final double SHARP_FACTOR = 1e-9;

    Polynomial {
        int length = terms.size();
        while (length > 0 && terms.get(length - 1).vanishes()) {
            length--;
        }
        terms = List.copyOf(terms.subList(0, length));
    }

    static Polynomial of(int length, IntFunction<Coefficient> term) {
        return new Polynomial(IntStream.range(0, length).mapToObj(term).toList());
    }

    /** -1 for the zero polynomial. */
    int degree() {
        return terms.size() - 1;
    }

    Coefficient term(int power) {
        return power >= 0 && power < terms.size() ? terms.get(power) : Coefficient.ZERO;
    }

    Coefficient at(Coefficient x) {
        Coefficient value = Coefficient.ZERO;
        for (int power = degree(); power >= 0; power--) {
            value = value.multiply(x).add(term(power));
        }
        return value;
    }

    /** p(-z). */
    Polynomial reflected() {
        return of(terms.size(), k -> k % 2 == 0 ? term(k) : term(k).negate());
    }

    Polynomial negate() {
        return of(terms.size(), k -> term(k).negate());
    }

    Polynomial minus(Polynomial other) {
        return of(Math.max(terms.size(), other.terms.size()), k -> term(k).subtract(other.term(k)));
    }

    Polynomial times(Polynomial other) {
        return of(
                terms.size() + other.degree(),
                k -> IntStream.rangeClosed(0, Math.min(k, degree()))
                        .mapToObj(j -> term(j).multiply(other.term(k - j)))
                        .reduce(Coefficient.ZERO, Coefficient::add));
    }

    /** The quotient by a polynomial that divides this one and has a constant term. */
    Polynomial over(Polynomial factor) {
        List<Coefficient> quotient = new ArrayList<>();
        for (int k = 0; k <= degree() - factor.degree(); k++) {
            Coefficient rest = term(k);
            for (int j = 0; j < k; j++) {
                rest = rest.subtract(quotient.get(j).multiply(factor.term(k - j)));
            }
            quotient.add(rest.divide(factor.term(0)));
        }
        return new Polynomial(quotient);
    }

    /** The greatest common divisor, scaled to a constant term of 1. */
    Polynomial commonFactor(Polynomial other) {
        // There seldom is one, and fractions swell in Euclid's method, so a run in working precision looks first.
        return approximated().euclid(other.approximated()).degree() == 0 ? ONE : euclid(other);
    }

    private Polynomial approximated() {
        return of(terms.size(), k -> term(k).approximated());
    }

    /**
     * Euclid's method loses digits at every step, so a
     * factor that comes out vague is an artefact of that, and 1 is returned.
     */
    private Polynomial euclid(Polynomial other) {
        Polynomial larger = this;
        Polynomial smaller = other;
        while (smaller.degree() > 0) {
            while (larger.degree() >= smaller.degree()) {
                larger = larger.withoutHighestTerm(smaller);
            }
            Polynomial remainder = larger;
            larger = smaller;
            smaller = remainder;
        }
        boolean sharp = larger.terms.stream()
                .allMatch(term -> term.vanishes() || term.uncertainty() < SHARP_FACTOR * term.size());
        if (smaller.degree() == 0 || !sharp || larger.term(0).vanishes()) {
            return ONE;
        }
        return larger.over(new Polynomial(List.of(larger.term(0))));
    }

    /** Takes away the multiple of the other that cancels this one's highest term. */
    Polynomial withoutHighestTerm(Polynomial other) {
        Coefficient ratio = term(degree()).divide(other.term(other.degree()));
        int shift = degree() - other.degree();
        return of(degree(), k -> term(k).subtract(ratio.multiply(other.term(k - shift))));
    }

    /** Divides by the highest power of z that the uncertainties allow. */
    Polynomial withoutRootsAtZero() {
        return new Polynomial(terms.stream().dropWhile(Coefficient::vanishes).toList());
    }
}
