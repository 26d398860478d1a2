package io.github.eesrk.cli.section;

import io.github.eesrk.cli.output.Failures;
import io.github.eesrk.cli.output.Progress;
import io.github.eesrk.cli.section.SectionRun.Orbit;
import io.github.eesrk.cli.system.Energy;
import io.github.eesrk.ensemble.Ensemble;
import io.github.eesrk.ensemble.EnsembleSolver;
import io.github.eesrk.ensemble.Execution;
import io.github.eesrk.ensemble.MemberResult;
import io.github.eesrk.section.Crossings;
import io.github.eesrk.stepping.internal.TimeGrid;
import java.io.PrintWriter;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.ode.ODEState;

/** What {@code ees section --orbits} does: runs many orbits as an ensemble, on lanes if the step is fixed. */
record Portrait(SectionRun run, PrintWriter err) {

    private static final int FAILURES_SHOWN = 3;
    private static final int PERCENT = 100;

    /** Returns the orbits that finished, and reports the rest; throws if none did. */
    List<Orbit> follow(double[][] starts, int threads) {
        run.system().refuseEvents("a run of many orbits");
        List<MemberResult<Crossings>> results = solve(starts, threads);
        report(results.stream().filter(result -> result.failure().isPresent()).toList(), starts.length);
        long steps = TimeGrid.of(run.initialTime(), run.until(), run.stepping().step()).steps();
        return results.stream()
                .filter(result -> result.failure().isEmpty())
                .map(result -> {
                    double[] start = starts[result.member()];
                    return new Orbit(result.member(), result.value(), steps, energyError(start, result.value()));
                })
                .toList();
    }

    private List<MemberResult<Crossings>> solve(double[][] starts, int threads) {
        Ensemble ensemble = Ensemble.batch(run.system().ode().batch(), starts);
        try (Progress progress = new Progress(err, run.system().name(), PERCENT)) {
            return run.stepping().ensembleSolver()
                    .crossings(ensemble, run.section(), run.initialTime(), run.until())
                    .collect(Execution.threads(threads)
                            .onProgress(share -> progress.advanceTo((long) (share * PERCENT))));
        }
    }

    private void report(List<MemberResult<Crossings>> failed, int count) {
        if (failed.size() == count) {
            throw new MathIllegalStateException(
                    LocalizedCoreFormats.SIMPLE_MESSAGE, "all " + count + " orbits failed; " + cause(failed.get(0)));
        }
        failed.stream().limit(FAILURES_SHOWN).forEach(result -> err.println("ees: left out " + cause(result)));
        if (failed.size() > FAILURES_SHOWN) {
            err.println("ees: left out " + (failed.size() - FAILURES_SHOWN) + " more orbits that failed");
        }
        err.flush();
    }

    private static String cause(MemberResult<Crossings> result) {
        return "orbit " + result.member() + ": "
                + Failures.describe(result.failure().orElseThrow());
    }

    /** An ensemble shows no step ends, so this is the error of the points that are drawn. */
    private OptionalDouble energyError(double[] start, Crossings crossings) {
        Energy invariant = run.system().invariant().orElse(null);
        if (invariant == null) {
            return OptionalDouble.empty();
        }
        double energy = invariant.at(run.initialTime(), start);
        return IntStream.range(0, crossings.size())
                .mapToDouble(i -> Math.abs(invariant.at(crossings.time(i), crossings.state(i)) - energy))
                .average();
    }
}
