package io.github.eesrk.cli.chaos;

import io.github.eesrk.cli.output.BadInputException;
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

    /** Twice a torus's value, so that a map without chaos does not show its noise in full colour. */
    private static final double LEAST_TOP_OF_MEGNO = 4;

    /** The share of the cells at each end that may lie off the colour bar. */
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

    EnsembleJob<Double> job(EnsembleSolver solver, Ensemble ensemble, double from, double to) {
        return switch (this) {
            case MEGNO -> Chaos.megno(solver, ensemble, from, to);
            case SALI -> Chaos.sali(solver, ensemble, from, to);
            case LYAPUNOV -> Chaos.largestExponent(solver, ensemble, from, to);
        };
    }

    double shown(double value) {
        return this == SALI ? Math.log10(Math.max(value, Chaos.SALI_THRESHOLD)) : value;
    }

    ColourBar colourBar(double[] sorted) {
        int outliers = (int) (OUTLIERS * sorted.length);
        double low = Math.min(0, sorted[outliers]);
        double high = sorted[sorted.length - 1 - outliers];
        return switch (this) {
            case MEGNO -> new ColourBar(label, low, Math.max(high, LEAST_TOP_OF_MEGNO));
            case SALI -> new ColourBar(label, 0, shown(0));
            case LYAPUNOV -> new ColourBar(label, low, high > 0 || low < 0 ? Math.max(high, 0) : 1);
        };
    }
}
