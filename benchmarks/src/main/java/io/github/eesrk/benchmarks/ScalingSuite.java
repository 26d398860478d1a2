package io.github.eesrk.benchmarks;

import org.openjdk.jmh.runner.RunnerException;

/** What ten times the steps or the dimension costs. */
final class ScalingSuite implements Suite {

    @Override
    public String name() {
        return "scaling";
    }

    @Override
    public void run(Report report) throws RunnerException {
        Timings timings = report.measure(ScalingBenchmark.class);
        tenfold(report, timings, "steps", 100_000);
        for (int unknowns = 100; unknowns < 1_000_000; unknowns *= 10) {
            tenfold(report, timings, "dimension", unknowns);
        }
    }

    private static void tenfold(Report report, Timings timings, String method, int from) {
        double small = timings.nanos(method + ":" + from);
        double large = timings.nanos(method + ":" + 10 * from);
        String detail = Report.time(large) + " against " + Report.time(small);
        report.atMost("ten times the " + method + ", from " + from, large / small, 12, "x", detail);
    }
}
