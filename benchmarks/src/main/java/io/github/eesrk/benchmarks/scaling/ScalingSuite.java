package io.github.eesrk.benchmarks.scaling;

import io.github.eesrk.benchmarks.harness.Cases;
import io.github.eesrk.benchmarks.harness.Report;
import io.github.eesrk.benchmarks.harness.Sample;
import io.github.eesrk.benchmarks.harness.Suite;

/** What ten times the steps or the dimension costs. */
final class ScalingSuite implements Suite {

    @Override
    public void run(Report report) {
        Cases cases = report.cases(ScalingBenchmark.class);
        tenfold(report, cases, "steps", 100_000);
        for (int dimension = 100; dimension < 1_000_000; dimension *= 10) {
            tenfold(report, cases, "dimension", dimension);
        }
    }

    /** Each method is named for its parameter. */
    private static void tenfold(Report report, Cases cases, String method, int from) {
        Sample small = cases.with(method, from).nanos(method);
        Sample large = cases.with(method, 10 * from).nanos(method);
        report.cost("ten times the " + method + ", from " + from, large, small, 12);
    }
}
