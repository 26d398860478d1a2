package io.github.eesrk.model.internal.derivative;

import java.util.ArrayList;
import java.util.List;

/**
 * A sum of a few terms of very different sizes, such as 1 + ε or 3/√ε, where each is a mantissa times any power of two.
 * So nothing overflows, and ε can be far below every double. What is left out is kept as a last term of which only the
 * size is known, so that a result which depends on it is NaN and not wrong. Immutable.
 */
final class Series {

    /** A mantissa from 1 to 2 in size, or NaN where only a bound is known. The exponent is a whole number. */
    private record Term(double mantissa, double exponent) {}

    /** Exactly zero, so that its product with anything is zero. */
    static final Series ZERO = new Series(List.of());

    static final Series ONE = of(1);
    static final Series UNDEFINED = bound(Double.POSITIVE_INFINITY);

    /** Two to this power is zero as a double. */
    static final int UNDERFLOW = -1076;

    private static final int MOST_TERMS = 4;

    /** Terms that are so many bits apart, or more, stay apart. */
    private static final int PRECISION = 53;

    /** An exponential of more than this is as good as infinite, and its exponent is still exact. */
    private static final double LARGEST_ARGUMENT = 1e12;

    private static final double LN2 = Math.log(2);

    /** The largest comes first. */
    private final List<Term> terms;

    private Series(List<Term> terms) {
        this.terms = terms;
    }

    static Series of(double value) {
        return Double.isFinite(value) ? scaled(value, 0) : UNDEFINED;
    }

    static Series scaled(double factor, double exponent) {
        List<Term> terms = new ArrayList<>();
        insert(terms, factor, exponent);
        return new Series(terms);
    }

    /** An unknown number of about the size of this power of two, or less. */
    static Series bound(double exponent) {
        return scaled(Double.NaN, exponent);
    }

    /** The nearest double. */
    double value() {
        return terms.isEmpty() || exponent() <= UNDERFLOW ? 0 : Math.scalb(mantissa(), (int) exponent());
    }

    /** It is 0 for zero, and NaN where even the sign is unknown. */
    double mantissa() {
        return terms.isEmpty() ? 0 : terms.get(0).mantissa;
    }

    double exponent() {
        return terms.isEmpty() ? Double.NEGATIVE_INFINITY : terms.get(0).exponent;
    }

    Series plus(Series other) {
        List<Term> sum = new ArrayList<>(terms);
        for (Term term : other.terms) {
            insert(sum, term.mantissa, term.exponent);
        }
        return truncated(sum);
    }

    Series minus(Series other) {
        return plus(other.times(-1));
    }

    Series times(double factor) {
        return times(of(factor));
    }

    Series times(Series other) {
        List<Term> product = new ArrayList<>();
        for (Term a : terms) {
            for (Term b : other.terms) {
                insert(product, a.mantissa * b.mantissa, a.exponent + b.exponent);
            }
        }
        return truncated(product);
    }

    Series power(double p) {
        if (p == 0) {
            return ONE;
        }
        if (!(Math.abs(mantissa()) > 0)) {
            return p < 0 ? UNDEFINED : terms.isEmpty() ? ZERO : bound(Math.ceil(p * (exponent() + 1)));
        }
        double sign = Math.pow(Math.signum(mantissa()), p);
        double scale = Math.floor(p * exponent());
        Series lead = of(p * Math.log(Math.abs(mantissa())) + (p * exponent() - scale) * LN2)
                .exp()
                .times(Double.isNaN(sign) ? UNDEFINED : scaled(sign, scale));
        return lead.times(relativeRest().polynomial(1, p, p * (p - 1) / 2));
    }

    Series log() {
        if (!(mantissa() > 0)) {
            return UNDEFINED;
        }
        return relativeRest().polynomial(Math.log(mantissa()) + exponent() * LN2, 1, -0.5);
    }

    Series exp() {
        double x = value();
        if (Double.isNaN(x)) {
            return UNDEFINED;
        }
        if (Math.abs(x) > LARGEST_ARGUMENT) {
            return scaled(1, Math.copySign(2 * LARGEST_ARGUMENT, x));
        }
        double scale = Math.rint(x / LN2);
        return scaled(Math.exp(x - scale * LN2), scale).times(minus(of(x)).polynomial(1, 1, 0.5));
    }

    /** The start of a Taylor series in this small number, with a bound for the rest. */
    Series polynomial(double constant, double linear, double quadratic) {
        if (terms.isEmpty()) {
            return of(constant);
        }
        return times(times(quadratic).plus(of(linear))).plus(of(constant)).plus(bound(3 * exponent()));
    }

    /** The later terms as a fraction of the first. */
    private Series relativeRest() {
        return new Series(terms.subList(1, terms.size())).times(scaled(1 / mantissa(), -exponent()));
    }

    private static void insert(List<Term> terms, double factor, double exponent) {
        if (factor == 0) {
            return;
        }
        int shift = Double.isNaN(factor) ? 0 : Math.getExponent(factor);
        Term term = new Term(Math.scalb(factor, -shift), exponent + shift);
        int place = 0;
        while (place < terms.size() && terms.get(place).exponent - term.exponent >= PRECISION) {
            place++;
        }
        if (place == terms.size() || !(term.exponent - terms.get(place).exponent < PRECISION)) {
            terms.add(place, term);
            return;
        }
        Term near = terms.remove(place);
        double top = Math.max(term.exponent, near.exponent);
        double sum = Math.scalb(term.mantissa, (int) (term.exponent - top))
                + Math.scalb(near.mantissa, (int) (near.exponent - top));
        insert(terms, sum, top);
    }

    private static Series truncated(List<Term> terms) {
        for (int i = 0; i < terms.size(); i++) {
            if (i == MOST_TERMS - 1 || Double.isNaN(terms.get(i).mantissa)) {
                terms.set(i, new Term(Double.NaN, terms.get(i).exponent));
                return new Series(terms.subList(0, i + 1));
            }
        }
        return new Series(terms);
    }
}
