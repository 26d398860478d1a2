package io.github.eesrk.benchmarks.field;

import io.github.eesrk.benchmarks.harness.Cases;
import io.github.eesrk.benchmarks.harness.Report;
import io.github.eesrk.benchmarks.harness.Suite;

/** The Field integrator against Hipparchus's Field RK4. */
final class FieldSuite implements Suite {

    @Override
    public void run(Report report) {
        Cases cases = report.cases(FieldBenchmark.class).busy(OtherFields.class);
        report.speedup("busy JVM, galactic on Gradient", cases.nanos("rk4"), cases.nanos("ees"), 1.5);
    }
}
