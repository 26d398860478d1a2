package io.github.eesrk.benchmarks.noise;

import io.github.eesrk.benchmarks.harness.Cases;
import io.github.eesrk.benchmarks.harness.Report;
import io.github.eesrk.benchmarks.harness.SmallHeap;
import io.github.eesrk.benchmarks.harness.Suite;
import java.io.IOException;

/** Paths on lanes against stochastic Heun by hand, and a long gradient under noise in a small heap. */
final class NoiseSuite implements Suite {

    @Override
    public void run(Report report) throws IOException, InterruptedException {
        Cases cases = report.cases(NoiseBenchmark.class);
        var lanes = cases.nanos("lanes");
        report.cost(
                "double well, EES(2,5) on lanes, against Heun by hand, path by path",
                lanes,
                cases.nanos("heunByPath"),
                1);
        report.cost("the same against Heun by hand, all paths step by step", lanes, cases.nanos("heunByStep"), 1);
        SmallHeap.run(
                report, "default gradient under noise, dimension " + NoisyGradient.DIMENSION, NoisyGradient.class);
    }
}
