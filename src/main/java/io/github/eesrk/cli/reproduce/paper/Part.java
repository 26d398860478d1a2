package io.github.eesrk.cli.reproduce.paper;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;

/** The parts of the paper that can be reproduced on their own, in the paper's order. */
public enum Part {
    /** The tables of maps on trees. */
    TREES,
    /** The counts and weights of the order conditions. */
    CONDITIONS,
    /** The printed tableaux and the best parameters. */
    SCHEMES,
    /** Stability regions, order stars and the symmetric components. */
    STABILITY,
    /** The Kepler table. */
    KEPLER,
    /** The galactic table and its sections. */
    GALACTIC;

    /**
     * Does the experiments, on every core.
     *
     * @param parts the parts to do
     * @param quick whether to leave out the long runs
     * @param fractionDone is told the progress, from any thread
     * @return the chapters, in the paper's order
     */
    public static List<Chapter> reproduce(Collection<Part> parts, boolean quick, DoubleConsumer fractionDone) {
        Jobs jobs = new Jobs();
        List<Supplier<List<Chapter>>> results = parts.stream()
                .distinct()
                .sorted()
                .map(part -> part.plan(jobs, quick))
                .toList();
        jobs.run(fractionDone);
        return results.stream().flatMap(result -> result.get().stream()).toList();
    }

    private Supplier<List<Chapter>> plan(Jobs jobs, boolean quick) {
        return switch (this) {
            case TREES -> jobs.add(0.2, progress -> TreeTables.chapters());
            case CONDITIONS -> jobs.add(1, progress -> ConditionTables.chapters());
            case SCHEMES -> jobs.add(2, progress -> PrintedSchemes.chapters());
            case STABILITY -> jobs.add(0.5, progress -> List.of(EulerFigure.chapter(), StabilityFigures.chapter()));
            case KEPLER -> jobs.add(0.2, progress -> List.of(KeplerTable.chapter()));
            case GALACTIC -> GalacticTable.plan(jobs, quick);
        };
    }

    /** {@return the name on the command line} */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
