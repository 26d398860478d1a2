package io.github.eesrk.benchmarks.section;

import io.github.eesrk.benchmarks.harness.Cases;
import io.github.eesrk.benchmarks.harness.Report;
import io.github.eesrk.benchmarks.harness.Sample;
import io.github.eesrk.benchmarks.harness.Suite;
import io.github.eesrk.benchmarks.step.StepBenchmark;

/** {@code Section.collect} with EES(2,7), against classical RK4 with a plain detector that only counts. */
final class SectionSuite implements Suite {

    @Override
    public void run(Report report) {
        Sample peer = report.cases(StepBenchmark.class)
                .busy()
                .with("integrator", "rk4")
                .nanos("detector");
        Cases ours = report.cases(SectionBenchmark.class).busy();
        String prefix = "busy JVM, galactic, Section.collect on ";
        report.speedup(prefix + "a coordinate plane", peer, ours.nanos("coordinate"), 2.5);
        report.speedup(prefix + "a general surface", peer, ours.nanos("surface"), 0);
    }
}
