package io.github.eesrk.analysis.internal.stability;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How far from the origin |R| ≤ 1 holds along an axis. Where the entries cannot tell |R| from 1 it is taken to be 1,
 * which is known only if they fix |R| closely there.
 *
 * @param end where the first stretch that is surely unstable begins; possibly infinite
 * @param doubtfulFrom the first place where the entries are too coarse to tell; infinite if there is none
 */
public record StabilityInterval(double end, double doubtfulFrom) {

    /** The largest doubt in |R| with which it may pass for 1. */
    private static final BigDecimal FINE = new BigDecimal("0.001");

    /** The largest relative doubt in an end that is known. */
    private static final double LOCATED = 0.01;

    private static final double NOWHERE = Double.POSITIVE_INFINITY;
    private static final int EVEN_PROBES = 100;

    static final StabilityInterval ENDLESS = new StabilityInterval(NOWHERE, NOWHERE);

    public boolean known() {
        return doubtfulFrom == NOWHERE || doubtfulFrom > end;
    }

    /** Whether the entries are too coarse to show how |R| leaves 1. */
    public boolean doubtfulAtOnce() {
        return doubtfulFrom == 0;
    }

    /**
     * Follows a polynomial along the positive axis.
     *
     * @param margin negative where |R| is above 1
     * @param scale what the margin changes by when |R| changes by 1
     * @param zeros the power up to which the order of the scheme makes the terms zero
     * @param unbounded whether |R| surely grows without bound, so that the stretch must end
     */
    static StabilityInterval of(UncertainPolynomial margin, UncertainPolynomial scale, int zeros, boolean unbounded) {
        int lowest = (int)
                IntStream.range(0, margin.length()).takeWhile(margin::vanishes).count();
        // The order conditions make the lowest terms zero. Terms shrink as the power rises, so one that is far below
        // the next is such a zero.
        boolean flat = lowest == margin.length();
        boolean clear = flat ? !unbounded : lowest <= zeros + 1 || margin.clears(lowest, lowest - 1);
        UncertainPolynomial tidied = clear ? margin.map(copy -> copy.keeping(lowest, margin.length())) : margin;
        List<Double> grazes = new ArrayList<>();
        double end = firstSureDip(tidied, unbounded, grazes);
        if (!clear) {
            return new StabilityInterval(end, 0);
        }
        UncertainPolynomial probed = flat ? margin : tidied;
        DoubleStream even =
                IntStream.range(1, end == NOWHERE ? 0 : EVEN_PROBES).mapToDouble(k -> end * k / EVEN_PROBES);
        double doubtfulFrom = DoubleStream.concat(
                        DoubleStream.concat(probes(0, end), even),
                        grazes.stream().mapToDouble(x -> x))
                .filter(x -> x < (1 - LOCATED) * end)
                .filter(x -> {
                    BigDecimal doubt = probed.doubtAt(x);
                    return doubt.signum() > 0
                            && doubt.compareTo(probed.at(x)
                                            .max(FINE.multiply(scale.at(x).abs())))
                                    > 0;
                })
                .min()
                .orElse(end == NOWHERE || isLocated(tidied, end) ? NOWHERE : end);
        return new StabilityInterval(end, doubtfulFrom);
    }

    /** Where both hold. */
    StabilityInterval and(StabilityInterval other) {
        return new StabilityInterval(Math.min(end, other.end), Math.min(doubtfulFrom, other.doubtfulFrom));
    }

    /** Passes the dips that are within doubt, and notes where they are. */
    private static double firstSureDip(UncertainPolynomial margin, boolean unbounded, List<Double> grazes) {
        BigDecimal[] terms = IntStream.range(0, margin.length())
                .mapToObj(margin::term)
                .dropWhile(term -> term.signum() == 0)
                .toArray(BigDecimal[]::new);
        BigDecimal[] negated = Arrays.stream(terms).map(BigDecimal::negate).toArray(BigDecimal[]::new);
        boolean startsBelow = terms.length > 0 && terms[0].signum() < 0;
        double down = startsBelow ? 0 : PolynomialSigns.nextCrossing(terms, 0, margin.precision());
        while (down != NOWHERE && margin.copies().size() > 1) {
            double up = PolynomialSigns.nextCrossing(negated, down, margin.precision());
            double middle = up == NOWHERE ? 2 * down : (down + up) / 2;
            boolean sure = DoubleStream.concat(DoubleStream.of(middle), probes(down, up))
                    .anyMatch(x -> margin.at(x).add(margin.doubtAt(x)).signum() < 0);
            if (sure || (unbounded && up == NOWHERE)) {
                break;
            }
            grazes.add(middle);
            down = PolynomialSigns.nextCrossing(terms, up, margin.precision());
        }
        return down;
    }

    private static boolean isLocated(UncertainPolynomial margin, double end) {
        double nudge = 1e-6;
        BigDecimal fall = margin.at(end * (1 + nudge)).abs().multiply(BigDecimal.valueOf(LOCATED / nudge));
        return margin.doubtAt(end).compareTo(fall) <= 0;
    }

    /** Two points in each octave. */
    private static DoubleStream probes(double from, double to) {
        return IntStream.range(-30, 100).mapToDouble(k -> Math.pow(2, k / 2.0)).filter(x -> from < x && x < to);
    }
}
