package io.github.eesrk.cli.section;

import io.github.eesrk.cli.output.Failures;
import io.github.eesrk.cli.output.Progress;
import io.github.eesrk.cli.section.SectionRun.Orbit;
import io.github.eesrk.cli.system.NamedSystem;
import io.github.eesrk.cli.system.NamedSystem.SectionDefaults;
import io.github.eesrk.cli.system.OrbitStarts;
import io.github.eesrk.ensemble.Ensemble;
import io.github.eesrk.ensemble.EnsembleSolver;
import io.github.eesrk.ensemble.Execution;
import io.github.eesrk.ensemble.MemberResult;
import io.github.eesrk.problems.ConservativeProblem;
import io.github.eesrk.problems.Problem;
import io.github.eesrk.section.Crossings;
import io.github.eesrk.stepping.internal.TimeGrid;
import java.io.PrintWriter;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.ode.ODEState;

/** What {@code ees section --orbits} does: runs many orbits as an ensemble, on lanes if the system has a batch form. */
record Portrait(SectionRun run, SectionDefaults defaults, PrintWriter err) {

    private static final int FAILURES_SHOWN = 3;
    private static final int PERCENT = 100;

    /** Returns the orbits that finished, and reports the rest; throws if none did. */
    List<Orbit> follow(ODEState first, int count, int threads) {
        NamedSystem system = run.system();
        int x = system.component(defaults.xAxis());
        int y = system.component(defaults.yAxis());
        double[][] starts = new OrbitStarts(system, first.getPrimaryState(), x, y).spread(count);
        List<MemberResult<Crossings>> results = solve(starts, threads);
        report(results.stream().filter(result -> result.failure().isPresent()).toList(), count);
        long steps = TimeGrid.of(0, run.until(), run.step()).steps();
        return results.stream()
                .filter(result -> result.failure().isEmpty())
                .map(result -> {
                    double[] start = starts[result.member()];
                    return new Orbit(result.member(), result.value(), steps, energyError(start, result.value()));
                })
                .toList();
    }

    private List<MemberResult<Crossings>> solve(double[][] starts, int threads) {
        Ensemble ensemble = defaults.batch() == null
                ? Ensemble.of(member -> run.system().problem(), starts)
                : Ensemble.batch(defaults.batch(), starts);
        try (Progress progress = new Progress(err, run.system().name(), PERCENT)) {
            return new EnsembleSolver(run.scheme(), run.step())
                    .crossings(ensemble, run.section(), 0, run.until())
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
        Problem problem = run.system().problem();
        if (!(problem instanceof ConservativeProblem)) {
            return OptionalDouble.empty();
        }
        double energy = problem.energy(start);
        return IntStream.range(0, crossings.size())
                .mapToDouble(i -> Math.abs(problem.energy(crossings.state(i)) - energy))
                .average();
    }
}
