package io.github.eesrk.benchmarks;

import org.openjdk.jmh.runner.RunnerException;

/** The Commons Math bridge against that library's own RK4. */
final class CommonsMathSuite implements Suite {

    @Override
    public String name() {
        return "commons-math";
    }

    @Override
    public void run(Report report) throws RunnerException {
        Timings timings = report.measure(CommonsMathBenchmark.class);
        compare(report, timings, "nothing attached", "bare");
        compare(report, timings, "an event handler on q2", "eventHandler");
        compare(report, timings, "a step handler", "stepHandler");
    }

    private static void compare(Report report, Timings timings, String label, String method) {
        report.speedup(
                "galactic in Commons Math, " + label,
                timings.nanos(method + ":rk4"),
                timings.nanos(method + ":ees"),
                1);
    }
}
