package io.github.eesrk.model.text.internal.semantics;

import static io.github.eesrk.model.Expression.constant;
import static io.github.eesrk.model.Expression.select;

import io.github.eesrk.model.Expression;
import org.hipparchus.special.Gamma;

/**
 * Bessel functions of whole order, and ln |Γ|, made of plain operations so that derivatives and Fields follow.
 * Hipparchus has only J, and its log-gamma branches on the value.
 */
final class SpecialFunctions {

    static final int HIGHEST_ORDER = 20;

    /** Beyond these arguments, so many terms of Hankel's expansion are enough for every order. */
    private static final double FAR = 25;

    private static final double FAR_MODIFIED = 100;
    private static final int HANKEL_TERMS = 40;

    /** Short of them, these orders and terms are negligible. */
    private static final int MILLER_START = 70;

    private static final int SERIES_TERMS = 130;

    /** The Bernoulli numbers B(2k) over 2k (2k - 1). */
    private static final double[] STIRLING = {1.0 / 12, -1.0 / 360, 1.0 / 1260, -1.0 / 1680, 1.0 / 1188, -691.0 / 360360
    };

    private static final int STIRLING_FROM = 12;

    private SpecialFunctions() {}

    static Expression besselJ(int order, Expression x) {
        int n = Math.abs(order);
        Expression far = oscillating(n, x.abs(), 0).multiply(parity(n, x));
        return select(x.abs().lessThan(FAR), miller(x)[n], far).multiply(order < 0 ? alternating(n) : 1);
    }

    /** Neumann's series give the orders 0 and 1, from which the recurrence is stable upwards. */
    static Expression besselY(int order, Expression x) {
        int n = Math.abs(order);
        Expression[] j = miller(x);
        Expression log = x.divide(2).log().add(Gamma.GAMMA);
        Expression y = log.multiply(j[0]);
        Expression next = log.subtract(1).multiply(j[1]).subtract(j[0].divide(x));
        for (int k = 1; 2 * k + 1 < j.length; k++) {
            y = y.subtract(j[2 * k].multiply(alternating(k) * 2 / k));
            next = next.subtract(j[2 * k + 1].multiply(alternating(k) * (2 * k + 1) / (k * (k + 1))));
        }
        for (int k = 1; k <= n; k++) {
            Expression after = next.multiply(2.0 * k).divide(x).subtract(y);
            y = next;
            next = after;
        }
        return select(x.lessThan(FAR), y.multiply(2 / Math.PI), oscillating(n, x, Math.PI / 2))
                .multiply(order < 0 ? alternating(n) : 1);
    }

    static Expression besselI(int order, Expression x) {
        int n = Math.abs(order);
        Expression quarterSquare = x.multiply(x).divide(4);
        Expression near = constant(1);
        for (int k = SERIES_TERMS; k > 0; k--) {
            near = near.multiply(quarterSquare).multiply(1.0 / (k * (k + n))).add(1);
        }
        for (int k = 1; k <= n; k++) {
            near = near.multiply(x).divide(2.0 * k);
        }
        Expression size = x.abs();
        Expression[] terms = hankelTerms(n, size);
        Expression far = constant(0);
        for (int k = terms.length - 1; k >= 0; k--) {
            far = far.add(terms[k].multiply(alternating(k)));
        }
        far = far.multiply(size.exp()).divide(size.multiply(2 * Math.PI).sqrt());
        return select(size.lessThan(FAR_MODIFIED), near, far.multiply(parity(n, x)));
    }

    static Expression logGamma(Expression x) {
        Expression negative = x.lessThan(0);
        Expression positive = select(negative, x.negate().add(1), x);
        Expression small = positive.lessThan(STIRLING_FROM);
        Expression rising = positive;
        for (int k = 1; k < STIRLING_FROM; k++) {
            rising = rising.multiply(positive.add(k));
        }
        Expression z = select(small, positive.add(STIRLING_FROM), positive);
        Expression series = constant(0);
        for (int k = STIRLING.length - 1; k >= 0; k--) {
            series = series.divide(z.multiply(z)).add(STIRLING[k]);
        }
        Expression stirling = z.subtract(0.5).multiply(z.log()).subtract(z).add(Math.log(2 * Math.PI) / 2);
        Expression value = stirling.add(series.divide(z)).subtract(select(small, rising.log(), constant(0)));
        Expression sine = x.subtract(x.rint()).multiply(Math.PI).sin().abs();
        return select(negative, constant(Math.PI).divide(sine).log().subtract(value), value);
    }

    /** J of all orders by Miller's downward recurrence, run on J(k) k! / (x/2)^k so that nothing divides by x. */
    private static Expression[] miller(Expression x) {
        Expression quarterSquare = x.multiply(x).divide(4);
        Expression[] j = new Expression[MILLER_START + 2];
        j[MILLER_START + 1] = constant(0);
        j[MILLER_START] = constant(1);
        for (int k = MILLER_START; k > 0; k--) {
            j[k - 1] = j[k].subtract(j[k + 1].multiply(quarterSquare).multiply(1.0 / (k * (k + 1))));
        }
        Expression scale = constant(1);
        Expression norm = j[0];
        for (int k = 1; k < j.length; k++) {
            scale = scale.multiply(x).multiply(0.5 / k);
            j[k] = j[k].multiply(scale);
            norm = k % 2 == 0 ? norm.add(j[k].multiply(2)) : norm;
        }
        for (int k = 0; k < j.length; k++) {
            j[k] = j[k].divide(norm);
        }
        return j;
    }

    /** J far out, or Y, which lags it by a quarter turn. */
    private static Expression oscillating(int n, Expression x, double lag) {
        Expression[] terms = hankelTerms(n, x);
        Expression[] sums = {constant(0), constant(0)};
        for (int k = terms.length - 1; k >= 0; k--) {
            sums[k % 2] = sums[k % 2].add(terms[k].multiply(alternating(k / 2)));
        }
        Expression phase = x.subtract((2 * n + 1) % 8 * Math.PI / 4 + lag);
        return sums[0].multiply(phase.cos())
                .subtract(sums[1].multiply(phase.sin()))
                .divide(x.multiply(Math.PI / 2).sqrt());
    }

    private static Expression[] hankelTerms(int n, Expression x) {
        Expression[] terms = new Expression[HANKEL_TERMS];
        terms[0] = constant(1);
        for (int k = 1; k < terms.length; k++) {
            double factor = (4.0 * n * n - (2 * k - 1) * (2 * k - 1)) / (8 * k);
            terms[k] = terms[k - 1].multiply(x.reciprocal()).multiply(factor);
        }
        return terms;
    }

    private static Expression parity(int n, Expression x) {
        return n % 2 == 0 ? constant(1) : x.sign();
    }

    private static double alternating(int k) {
        return k % 2 == 0 ? 1 : -1;
    }
}
