package io.github.eesrk.benchmarks.step;

import io.github.eesrk.benchmarks.harness.Cases;
import io.github.eesrk.benchmarks.harness.Report;
import io.github.eesrk.benchmarks.harness.Sample;
import io.github.eesrk.benchmarks.harness.Suite;

/** The time of a step on the galactic orbit. A fresh JVM flatters it, so it is timed only for the contrast. */
final class StepSuite implements Suite {

    private static final String PREFIX = "busy JVM, galactic, ";

    @Override
    public void run(Report report) {
        Cases fresh = report.cases(StepBenchmark.class);
        Cases busy = fresh.busy();
        compare(report, busy, PREFIX + "plain equations", "plain", 3);
        compare(report, busy, PREFIX + "a detector on q2", "detector", 2.5);
        compare(report, busy, PREFIX + "a step handler", "handler", 1.5);
        // Hipparchus's RK4 takes an InPlaceODE as plain equations.
        Sample inPlace = busy.nanos("inPlace");
        report.speedup(PREFIX + "InPlaceODE", busy.with("integrator", "rk4").nanos("plain"), inPlace, 4);
        // The inlined loop calls nothing, so no other work can change it.
        report.cost(PREFIX + "InPlaceODE over the hand-inlined loop", inPlace, fresh.nanos("inlined"), 1.75);
        report.atMost(
                PREFIX + "InPlaceODE, allocation for each step",
                busy.bytes("inPlace"),
                1,
                " B",
                "a run's set-up, shared among " + StepBenchmark.STEPS + " steps");
        compare(report, fresh, "fresh JVM, galactic, plain equations", "plain", 3);
    }

    private static void compare(Report report, Cases cases, String label, String method, double target) {
        Sample peer = cases.with("integrator", "rk4").nanos(method);
        report.speedup(label, peer, cases.with("integrator", "ees").nanos(method), target);
    }
}
