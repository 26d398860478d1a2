package io.github.eesrk.benchmarks.gradient;

import io.github.eesrk.benchmarks.harness.Cases;
import io.github.eesrk.benchmarks.harness.Report;
import io.github.eesrk.benchmarks.harness.Suite;
import io.github.eesrk.benchmarks.model.OtherGradients;

/** What a model's gradient costs in its own forward runs. */
final class RecordedRunSuite implements Suite {

    @Override
    public void run(Report report) {
        Cases cases = report.cases(RecordedRunBenchmark.class).busy(OtherGradients.class);
        cost(report, cases, "galactic orbit", "smooth", 8);
        cost(report, cases, "pendulum against a wall", "events", 9);
        cost(report, cases, "Kepler orbit with adaptive steps", "adaptive", 9);
    }

    private static void cost(Report report, Cases cases, String system, String kind, double target) {
        report.cost(
                "busy JVM, gradient, " + system + ", in forward runs",
                cases.nanos(kind + "Gradient"),
                cases.nanos(kind + "Run"),
                target);
    }
}
