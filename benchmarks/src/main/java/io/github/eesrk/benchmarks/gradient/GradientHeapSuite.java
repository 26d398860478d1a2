package io.github.eesrk.benchmarks.gradient;

import io.github.eesrk.benchmarks.harness.Report;
import io.github.eesrk.benchmarks.harness.SmallHeap;
import io.github.eesrk.benchmarks.harness.Suite;
import java.io.IOException;

/** Runs {@link SmallHeapGradient} in a JVM of its own, with a 64 MB heap. */
final class GradientHeapSuite implements Suite {

    @Override
    public void run(Report report) throws IOException, InterruptedException {
        SmallHeap.run(report, "default gradient, dimension " + SmallHeapGradient.DIMENSION, SmallHeapGradient.class);
    }
}
