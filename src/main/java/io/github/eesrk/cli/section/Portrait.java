package io.github.eesrk.cli.section;

import io.github.eesrk.cli.output.FailureReporter;
import io.github.eesrk.cli.output.Progress;
import io.github.eesrk.cli.section.SectionRun.Orbit;
import io.github.eesrk.cli.system.NamedSystem;
import io.github.eesrk.cli.system.Stepping;
import io.github.eesrk.ensemble.Ensemble;
import io.github.eesrk.ensemble.EnsembleSolver;
import io.github.eesrk.ensemble.Execution;
import io.github.eesrk.ensemble.MemberResult;
import io.github.eesrk.integrator.EesAdaptiveIntegrator;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.section.Crossings;
import io.github.eesrk.section.SurfaceFunction;
import io.github.eesrk.stepping.internal.TimeGrid;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.hipparchus.ode.ODEState;
import org.jspecify.annotations.Nullable;

/**
 * What {@code ees section} does with many orbits: runs them as an ensemble, on lanes if the step is fixed, and leaves out
 * those that fail or drift. The energy is judged at the points that are drawn and at the end, which costs next to nothing.
 */
final class Portrait {

    private static final int FAILURES_SHOWN = 3;
    private static final int PERCENT = 100;

    private final SectionRun run;
    private final double[][] starts;
    private final PrintWriter err;
    private final @Nullable SurfaceFunction invariant;
    private final EesAdaptiveIntegrator[] adaptive;

    Portrait(SectionRun run, double[][] starts, PrintWriter err) {
        run.system().refuseEvents("a run of many orbits");
        this.run = run;
        this.starts = starts;
        this.err = err;
        this.invariant = run.system().invariant().orElse(null);
        this.adaptive = new EesAdaptiveIntegrator[starts.length];
    }

    /** Returns the orbits that are to be drawn, and reports the rest; throws if there are none. */
    List<Orbit> follow(int threads) {
        List<Orbit> finished = new ArrayList<>();
        List<String> failures = new ArrayList<>();
        for (MemberResult<Crossings> result : solve(threads)) {
            result.failure()
                    .ifPresentOrElse(
                            cause -> failures.add("orbit " + result.member() + ": " + FailureReporter.describe(cause)),
                            () -> finished.add(judge(result.member(), result.value())));
        }
        if (finished.isEmpty()) {
            throw Checks.failedRun("all " + starts.length + " orbits failed; " + failures.get(0));
        }
        report(failures, "failed");
        List<String> drifts = finished.stream()
                .filter(this::drifted)
                .map(orbit -> "orbit " + orbit.number() + ": " + run.bound().complaint(orbit.drift()))
                .toList();
        if (drifts.size() == finished.size()) {
            run.bound().failOrWarn("no orbit is to be trusted; " + drifts.get(0), err);
            return finished;
        }
        report(drifts, "drifted");
        return finished.stream().filter(orbit -> !drifted(orbit)).toList();
    }

    private boolean drifted(Orbit orbit) {
        return run.bound().isPassedBy(orbit.drift());
    }

    private List<MemberResult<Crossings>> solve(int threads) {
        NamedSystem system = run.system();
        Stepping stepping = run.stepping();
        EnsembleSolver solver = stepping.isAdaptive()
                ? EnsembleSolver.using(member -> adaptive[member] = stepping.adaptiveIntegrator())
                : stepping.ensembleSolver();
        Ensemble ensemble = stepping.isAdaptive()
                ? Ensemble.of(member -> system.ode(), starts)
                : Ensemble.batch(system.ode().batch(), starts);
        try (Progress progress = new Progress(err, system.name(), PERCENT)) {
            return solver.crossings(ensemble, run.section(), run.initialTime(), run.until())
                    .collect(Execution.threads(threads)
                            .onProgress(share -> progress.advanceTo((long) (share * PERCENT))));
        }
    }

    private Orbit judge(int member, Crossings crossings) {
        ODEState end = crossings.finalState();
        long steps = run.stepping().isAdaptive()
                ? adaptive[member].getAcceptedSteps()
                : TimeGrid.of(run.initialTime(), end.getTime(), run.stepping().step())
                        .steps();
        if (invariant == null) {
            return new Orbit(member, crossings, steps, OptionalDouble.empty(), 0);
        }
        double energy = invariant.value(run.initialTime(), starts[member]);
        double[] errors = new double[crossings.size()];
        Arrays.setAll(errors, i -> Math.abs(invariant.value(crossings.time(i), crossings.state(i)) - energy));
        double atEnd = Math.abs(invariant.value(end.getTime(), end.getPrimaryState()) - energy);
        double drift = Arrays.stream(errors).reduce(atEnd, Math::max);
        return new Orbit(member, crossings, steps, Arrays.stream(errors).average(), drift);
    }

    private void report(List<String> causes, String what) {
        causes.stream().limit(FAILURES_SHOWN).forEach(cause -> err.println("ees: left out " + cause));
        if (causes.size() > FAILURES_SHOWN) {
            err.println("ees: left out " + (causes.size() - FAILURES_SHOWN) + " more orbits that " + what);
        }
        err.flush();
    }
}
