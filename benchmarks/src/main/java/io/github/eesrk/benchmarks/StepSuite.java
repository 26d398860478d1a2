package io.github.eesrk.benchmarks;

import org.openjdk.jmh.runner.RunnerException;

/** The time of a step on the galactic orbit, in a fresh JVM or in one that has run other systems and schemes. */
record StepSuite(boolean busy) implements Suite {

    @Override
    public String name() {
        return busy ? "step-busy" : "step";
    }

    @Override
    public void run(Report report) throws RunnerException {
        Timings timings = report.measure(StepBenchmark.class, "-D" + StepBenchmark.BUSY + "=" + busy);
        String prefix = busy ? "busy JVM, galactic, " : "galactic, ";
        compare(report, timings, prefix + "plain equations", "plain", 3);
        compare(report, timings, prefix + "a detector on q2", "detector", 2.5);
        compare(report, timings, prefix + "a step handler", "handler", 1.5);
        compare(report, timings, prefix + "InPlaceODE", "inPlace", 4);
        double ours = timings.nanos("inPlace:ees");
        double limit = timings.nanos("inlined");
        report.atMost(
                prefix + "InPlaceODE over the hand-inlined loop",
                ours / limit,
                1.75,
                "x",
                Report.time(ours) + " against " + Report.time(limit));
        report.atMost(
                prefix + "InPlaceODE, allocation for each step",
                timings.bytes("inPlace:ees"),
                1,
                " B",
                "a run's set-up, shared among " + StepBenchmark.STEPS + " steps");
    }

    private static void compare(Report report, Timings timings, String label, String method, double target) {
        report.speedup(label, timings.nanos(method + ":rk4"), timings.nanos(method + ":ees"), target);
    }
}
