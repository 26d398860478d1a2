package io.github.eesrk.analysis;

import java.math.BigDecimal;
import java.util.Arrays;

/**
 * Where a polynomial changes sign, and on which side its roots lie. Doubles and a general root finder would not do: the
 * terms of a stabilised scheme's polynomial cancel by many digits, and it touches zero without crossing.
 */
final class PolynomialSigns {

    /** A relative step that carries the march across a root that it has converged to. */
    private static final double HOP = 1e-11;

    /** The widest dip below zero, relative to its place, that may be put down to the uncertainty of the entries. */
    private static final double WIDEST_GRAZE = 0.05;

    /** Terms shrink as the power rises, so a term that is this much below the next is a true zero. */
    private static final double CLEARANCE = 10;

    private PolynomialSigns() {}

    /**
     * The largest x such that the polynomial is nowhere negative on [0, x]; possibly infinite. It is 0 if the lowest
     * terms are too uncertain to give the sign at the start.
     */
    static double nonNegativeUpTo(Polynomial polynomial) {
        Polynomial reduced = polynomial.withoutRootsAtZero();
        Coefficient lowest = reduced.term(0);
        Coefficient lastZero = polynomial.term(polynomial.degree() - reduced.degree() - 1);
        if (lowest.signum() < 0 || lowest.size() < CLEARANCE * lastZero.uncertainty()) {
            return 0;
        }
        double from = 0;
        while (true) {
            double down = nextCrossing(reduced, from);
            double up = Double.isInfinite(down) ? down : nextCrossing(reduced.negate(), down * (1 + HOP));
            if (Double.isInfinite(up) || !isGraze(reduced, down, up)) {
                return down;
            }
            from = up * (1 + HOP);
        }
    }

    /** Routh's test, on the values alone: error bounds would grow at each of its divisions until nothing passed. */
    static boolean allRootsAreOnTheLeft(Polynomial polynomial) {
        int degree = polynomial.degree();
        Polynomial upper = alternateTerms(polynomial, degree);
        Polynomial lower = alternateTerms(polynomial, degree - 1);
        int sign = polynomial.term(degree).signum();
        for (int next = degree - 1; next >= 0; next--) {
            if (lower.term(next).signum() != sign) {
                return false;
            }
            Polynomial rest = upper.withoutHighestTerm(lower);
            upper = lower;
            lower = alternateTerms(rest, next - 1);
        }
        return true;
    }

    private static Polynomial alternateTerms(Polynomial polynomial, int highest) {
        return Polynomial.of(
                highest + 1, k -> (highest - k) % 2 == 0 ? polynomial.term(k).sharpened() : Coefficient.ZERO);
    }

    private static boolean isGraze(Polynomial polynomial, double down, double up) {
        Coefficient middle = Coefficient.of(Coefficient.fractionOf(new BigDecimal((down + up) / 2)));
        return up - down <= WIDEST_GRAZE * down && polynomial.at(middle).vanishes();
    }

    /** Marches by steps within which the Taylor expansion proves the polynomial positive, so it misses no root. */
    private static double nextCrossing(Polynomial polynomial, double from) {
        BigDecimal[] terms =
                polynomial.terms().stream().map(Coefficient::decimalValue).toArray(BigDecimal[]::new);
        double x = from;
        while (Double.isFinite(x)) {
            double step = safeStep(expandedAt(terms, x));
            if (step > Math.ulp(x)) {
                x += step;
                continue;
            }
            double beyond = Math.max(x * (1 + HOP), Double.MIN_NORMAL);
            if (expandedAt(terms, beyond)[0].signum() < 0) {
                return x;
            }
            x = beyond;
        }
        return Double.POSITIVE_INFINITY;
    }

    /** The step over which the negative terms together just use up the constant term. */
    private static double safeStep(BigDecimal[] terms) {
        if (Arrays.stream(terms).allMatch(term -> term.signum() >= 0)) {
            return Double.POSITIVE_INFINITY;
        }
        if (terms[0].signum() <= 0) {
            return 0;
        }
        // Term k alone would use it up over a step of reach[k].
        double[] reach = new double[terms.length];
        Arrays.setAll(
                reach,
                k -> terms[k].signum() < 0
                        ? Roots.estimate(terms[0].divide(terms[k].negate(), Coefficient.WORKING), k)
                        : Double.POSITIVE_INFINITY);
        double tooLong = Arrays.stream(reach).min().orElseThrow();
        double safe = tooLong / 2;
        for (int halving = 0; halving < 20 && tooLong > 0; halving++) {
            double step = (safe + tooLong) / 2;
            double used = 0;
            for (int k = 1; k < reach.length; k++) {
                used += Math.pow(step / reach[k], k);
            }
            if (used < 1) {
                safe = step;
            } else {
                tooLong = step;
            }
        }
        return safe;
    }

    private static BigDecimal[] expandedAt(BigDecimal[] terms, double x) {
        BigDecimal centre = BigDecimal.valueOf(x);
        BigDecimal[] shifted = terms.clone();
        for (int done = 0; done < shifted.length - 1; done++) {
            for (int k = shifted.length - 2; k >= done; k--) {
                shifted[k] = shifted[k].add(shifted[k + 1].multiply(centre), Coefficient.WORKING);
            }
        }
        return shifted;
    }
}
