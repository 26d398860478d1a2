package io.github.eesrk.cli.section;

import io.github.eesrk.cli.output.FailureReporter;
import io.github.eesrk.cli.output.Progress;
import io.github.eesrk.cli.section.SectionRun.FinishedOrbit;
import io.github.eesrk.cli.section.SectionRun.OrbitSetup;
import io.github.eesrk.cli.system.NamedSystem;
import io.github.eesrk.ensemble.Ensemble;
import io.github.eesrk.ensemble.Execution;
import io.github.eesrk.ensemble.MemberResult;
import io.github.eesrk.integrator.InvariantMonitor;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.model.Quantities;
import io.github.eesrk.section.Crossings;
import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Stream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.jspecify.annotations.Nullable;

/**
 * Runs the orbits of a portrait or a sweep, and leaves out those that fail or drift. The energy is measured at the
 * points that are drawn and at the end, which costs next to nothing.
 */
final class ManyOrbits {

    private static final int FAILURES_SHOWN = 3;

    /** A span that passes a whole number of steps by less than this fraction of one takes no further step. */
    private static final double ROUNDING = 1e-6;

    private final SectionRun run;
    private final List<OrbitSetup> setups;
    private final @Nullable Sweep sweep;
    private final PrintWriter err;

    // Each orbit fills its own place in one of these.
    private final @Nullable FinishedOrbit[] finished;
    private final @Nullable String[] failures;

    ManyOrbits(SectionRun run, List<OrbitSetup> setups, @Nullable Sweep sweep, PrintWriter err) {
        this.run = run;
        this.setups = setups;
        this.sweep = sweep;
        this.err = err;
        this.finished = new FinishedOrbit[setups.size()];
        this.failures = new String[setups.size()];
    }

    /** Returns the orbits that are to be drawn, and reports the rest; throws if there are none. */
    List<FinishedOrbit> follow(int threads) {
        NamedSystem system = setups.get(0).system();
        try (Progress progress = new Progress(err, system.name(), setups.size())) {
            if (sweep != null || run.stepping().isAdaptive() || system.hasEvents()) {
                oneByOne(threads, progress);
            } else {
                onLanes(threads, progress);
            }
        }
        List<FinishedOrbit> orbits =
                Stream.of(finished).filter(Objects::nonNull).toList();
        List<String> causes = Stream.of(failures).filter(Objects::nonNull).toList();
        if (orbits.isEmpty()) {
            throw Checks.failedRun("all " + setups.size() + " orbits failed; " + causes.get(0));
        }
        report(causes, "failed");
        List<String> drifts = orbits.stream()
                .filter(this::drifted)
                .map(orbit -> name(orbit.setup()) + ": " + run.bound().complaint(orbit.drift()))
                .toList();
        if (drifts.size() == orbits.size()) {
            run.bound().failOrWarn("no orbit is to be trusted; " + drifts.get(0), err);
            return orbits;
        }
        report(drifts, "drifted");
        return orbits.stream().filter(orbit -> !drifted(orbit)).toList();
    }

    /** Lanes share one section and one grid of steps. */
    private void onLanes(int threads, Progress progress) {
        OrbitSetup first = setups.get(0);
        double initialTime = first.start().getTime();
        double[][] starts =
                setups.stream().map(setup -> setup.start().getPrimaryState()).toArray(double[][]::new);
        List<MemberResult<Crossings>> results = run.stepping()
                .ensembleSolver()
                .crossings(
                        Ensemble.batch(first.system().ode().batch(), starts), first.section(), initialTime, run.until())
                .collect(Execution.threads(threads)
                        .onProgress(fraction -> progress.advanceTo((long) (fraction * starts.length))));
        for (MemberResult<Crossings> result : results) {
            OrbitSetup setup = setups.get(result.member());
            result.failure().ifPresentOrElse(cause -> fail(setup, cause), () -> {
                double span = Math.abs(result.value().finalState().getTime() - initialTime);
                finish(setup, result.value(), (long)
                        Math.max(1, Math.ceil(span / run.stepping().step() - ROUNDING)));
            });
        }
    }

    private void oneByOne(int threads, Progress progress) {
        ForkJoinPool pool =
                new ForkJoinPool(Math.min(threads, Runtime.getRuntime().availableProcessors()));
        try {
            pool.submit(() -> setups.parallelStream().forEach(setup -> {
                        long[] steps = {0};
                        try {
                            Crossings crossings = run.collect(setup, (t, y) -> steps[0]++);
                            finish(setup, crossings, steps[0]);
                        } catch (MathRuntimeException cause) {
                            fail(setup, cause);
                        }
                        progress.advance(1);
                    }))
                    .join();
        } finally {
            pool.shutdownNow();
        }
    }

    private void fail(OrbitSetup setup, Throwable cause) {
        failures[setup.number()] = name(setup) + ": " + FailureReporter.describe(cause);
    }

    private void finish(OrbitSetup setup, Crossings crossings, long steps) {
        NamedSystem system = setup.system();
        if (!system.isConservative()) {
            finished[setup.number()] = new FinishedOrbit(setup, crossings, steps, OptionalDouble.empty(), 0);
            return;
        }
        Quantities energy = system.definition().energy().orElseThrow();
        double[] parameters = system.ode().parameters();
        InvariantMonitor monitor = new InvariantMonitor((t, y) -> energy.value(t, y, parameters));
        double initialTime = setup.start().getTime();
        double[] start = setup.start().getPrimaryState();
        monitor.init(
                new ODEStateAndDerivative(initialTime, start, system.ode().computeDerivatives(initialTime, start)),
                run.until());
        for (int i = 0; i < crossings.size(); i++) {
            monitor.stepEnded(crossings.time(i), crossings.state(i));
        }
        OptionalDouble mean = crossings.size() == 0 ? OptionalDouble.empty() : OptionalDouble.of(monitor.meanError());
        ODEState end = crossings.finalState();
        monitor.stepEnded(end.getTime(), end.getPrimaryState());
        finished[setup.number()] = new FinishedOrbit(setup, crossings, steps, mean, monitor.largestError());
    }

    private boolean drifted(FinishedOrbit orbit) {
        return run.bound().isPassedBy(orbit.drift());
    }

    private String name(OrbitSetup setup) {
        return "orbit " + setup.number() + (sweep == null ? "" : " (" + sweep.describe(setup.number()) + ")");
    }

    private void report(List<String> causes, String what) {
        causes.stream().limit(FAILURES_SHOWN).forEach(cause -> err.println("ees: left out " + cause));
        if (causes.size() > FAILURES_SHOWN) {
            err.println("ees: left out " + (causes.size() - FAILURES_SHOWN) + " more orbits that " + what);
        }
        err.flush();
    }
}
