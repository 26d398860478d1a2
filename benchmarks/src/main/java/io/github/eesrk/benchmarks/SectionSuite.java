package io.github.eesrk.benchmarks;

import org.openjdk.jmh.runner.RunnerException;

/** {@code Section.collect} with EES(2,7), against classical RK4 with a plain detector that only counts. */
final class SectionSuite implements Suite {

    @Override
    public String name() {
        return "section";
    }

    @Override
    public void run(Report report) throws RunnerException {
        Timings timings = report.measure(SectionBenchmark.class);
        double peer = timings.nanos("rk4");
        report.speedup("galactic, Section.collect on a coordinate plane", peer, timings.nanos("coordinate"), 2.5);
        report.speedup("galactic, Section.collect on a general surface", peer, timings.nanos("surface"), 0);
    }
}
