package io.github.eesrk.benchmarks;

import org.openjdk.jmh.runner.RunnerException;

/** The Field integrator against Hipparchus's Field RK4. */
final class FieldSuite implements Suite {

    @Override
    public String name() {
        return "field";
    }

    @Override
    public void run(Report report) throws RunnerException {
        Timings timings = report.measure(FieldBenchmark.class);
        report.speedup("galactic on Gradient", timings.nanos("rk4"), timings.nanos("ees"), 1.5);
    }
}
