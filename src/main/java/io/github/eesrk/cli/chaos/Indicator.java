package io.github.eesrk.cli.chaos;

import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.cli.system.SpanOptions.Averaging;
import io.github.eesrk.dynamics.Chaos;
import io.github.eesrk.ensemble.Ensemble;
import io.github.eesrk.ensemble.EnsembleJob;
import io.github.eesrk.ensemble.EnsembleSolver;
import io.github.eesrk.internal.Spelling;
import io.github.eesrk.internal.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The indicators that can be mapped, and how each is coloured: dark for order and bright for chaos. */
enum Indicator {
    MEGNO("MEGNO"),
    SALI("log10 SALI"),
    LYAPUNOV("largest Lyapunov exponent");

    /**
     * The brightest colour needs at least this growth of the vector's logarithm, about what ends SALI. Regular orbits
     * stay far below it, so a map without chaos stays dark.
     */
    private static final double LEAST_BRIGHT_GROWTH = 20;

    private static final double MEGNO_OF_A_TORUS = 2;

    /** The fraction of the cells at each end that may lie off the colour bar. */
    private static final double OUTLIERS = 0.005;

    private final String label;

    Indicator(String label) {
        this.label = label;
    }

    static Indicator named(String name) {
        List<String> names = Arrays.stream(values()).map(Indicator::key).toList();
        int index = names.indexOf(name.toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw new BadInputException("--indicator takes " + String.join(", ", names) + ", not "
                    + Wording.quoted(name) + Spelling.suggestion(name, names));
        }
        return values()[index];
    }

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    EnsembleJob<Double> job(EnsembleSolver solver, Ensemble ensemble, double from, Averaging span) {
        return switch (this) {
            case MEGNO -> Chaos.megno(solver, ensemble, from, span.until(), span.skip());
            case SALI -> Chaos.sali(solver, ensemble, from, span.until(), Chaos.SALI_THRESHOLD, span.skip());
            case LYAPUNOV -> Chaos.largestExponent(solver, ensemble, from, span.until(), span.skip());
        };
    }

    double shown(double value) {
        return this == SALI ? Math.log10(Math.max(value, Chaos.SALI_THRESHOLD)) : value;
    }

    ColourBar colourBar(double[] sorted, double duration) {
        int outliers = (int) (OUTLIERS * sorted.length);
        double low = sorted[outliers];
        double high = sorted[sorted.length - 1 - outliers];
        return switch (this) {
            case MEGNO -> ColourBar.rising(label, low, MEGNO_OF_A_TORUS, Math.max(high, LEAST_BRIGHT_GROWTH / 2));
            case SALI -> new ColourBar(label, 0, shown(Math.exp(-2 * MEGNO_OF_A_TORUS)), shown(0));
            case LYAPUNOV -> ColourBar.rising(label, low, 0, Math.max(high, LEAST_BRIGHT_GROWTH / duration));
        };
    }
}
