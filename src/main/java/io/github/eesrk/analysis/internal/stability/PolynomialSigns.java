package io.github.eesrk.analysis.internal.stability;

import io.github.eesrk.analysis.internal.arithmetic.Estimate;
import io.github.eesrk.analysis.internal.arithmetic.Roots;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Where a polynomial changes sign, and on which side its roots lie. Doubles and a general root finder would not do: the
 * terms of a stabilised scheme's polynomial cancel by many digits, and it touches zero without crossing.
 */
final class PolynomialSigns {

    /** A relative step that carries the march across a root that it has converged to. */
    private static final double HOP = 1e-11;

    private PolynomialSigns() {}

    /** Routh's test. */
    static boolean allRootsAreOnTheLeft(Polynomial polynomial) {
        int degree = polynomial.degree();
        MathContext precision = new MathContext(Estimate.WORKING.getPrecision() + 2 * degree);
        BigDecimal[] terms = polynomial.decimals(precision);
        int sign = terms[degree].signum();
        // The terms of one parity are the upper row of the table, and those of the other the lower.
        for (int top = degree; top > 0; top--) {
            if (terms[top - 1].signum() != sign) {
                return false;
            }
            BigDecimal ratio = terms[top].divide(terms[top - 1], precision);
            for (int k = top - 2; k > 0; k -= 2) {
                terms[k] = terms[k].subtract(ratio.multiply(terms[k - 1]), precision);
            }
        }
        return true;
    }

    /**
     * The first place from a point on where the polynomial turns negative; possibly infinite. It marches by steps
     * within which the Taylor expansion proves the polynomial positive, so it misses no root.
     */
    static double nextCrossing(BigDecimal[] terms, double from, MathContext precision) {
        double x = from * (1 + HOP);
        while (Double.isFinite(x)) {
            double step = safeStep(expandedAt(terms, x, precision));
            if (step > Math.ulp(x)) {
                x += step;
                continue;
            }
            double beyond = Math.max(x * (1 + HOP), Double.MIN_NORMAL);
            if (expandedAt(terms, beyond, precision)[0].signum() < 0) {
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
                        ? Roots.estimate(terms[0].divide(terms[k].negate(), MathContext.DECIMAL64), k)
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

    /** In w, p(x + xw) is a shift by 1, which takes only additions. */
    private static BigDecimal[] expandedAt(BigDecimal[] terms, double x, MathContext precision) {
        if (x == 0 || terms.length == 0) {
            return terms;
        }
        BigDecimal centre = BigDecimal.valueOf(x);
        BigDecimal[] powers = Stream.iterate(BigDecimal.ONE, power -> power.multiply(centre, precision))
                .limit(terms.length)
                .toArray(BigDecimal[]::new);
        BigDecimal[] shifted = new BigDecimal[terms.length];
        Arrays.setAll(shifted, k -> terms[k].multiply(powers[k], precision));
        int scale = Arrays.stream(shifted).mapToInt(BigDecimal::scale).max().orElseThrow();
        Arrays.setAll(shifted, k -> shifted[k].setScale(scale));
        for (int done = 0; done < shifted.length - 1; done++) {
            for (int k = shifted.length - 2; k >= done; k--) {
                shifted[k] = shifted[k].add(shifted[k + 1]);
            }
        }
        Arrays.setAll(shifted, k -> shifted[k].divide(powers[k], MathContext.DECIMAL64));
        return shifted;
    }
}
