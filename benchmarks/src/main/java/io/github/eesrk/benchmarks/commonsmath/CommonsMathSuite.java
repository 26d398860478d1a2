package io.github.eesrk.benchmarks.commonsmath;

import io.github.eesrk.benchmarks.harness.Cases;
import io.github.eesrk.benchmarks.harness.Report;
import io.github.eesrk.benchmarks.harness.Suite;

/** The Commons Math bridge against that library's own RK4. */
final class CommonsMathSuite implements Suite {

    @Override
    public void run(Report report) {
        Cases cases = report.cases(CommonsMathBenchmark.class).busy(OtherSystems.class);
        compare(report, cases, "nothing attached", "bare");
        compare(report, cases, "an event handler on q2", "eventHandler");
        compare(report, cases, "a step handler", "stepHandler");
    }

    private static void compare(Report report, Cases cases, String label, String method) {
        report.speedup(
                "busy JVM, galactic in Commons Math, " + label,
                cases.with("integrator", "rk4").nanos(method),
                cases.with("integrator", "ees").nanos(method),
                1);
    }
}
