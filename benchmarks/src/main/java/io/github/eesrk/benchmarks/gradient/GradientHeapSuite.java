package io.github.eesrk.benchmarks.gradient;

import io.github.eesrk.benchmarks.harness.Report;
import io.github.eesrk.benchmarks.harness.Suite;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Runs {@link SmallHeapGradient} in a JVM of its own, with a 64 MB heap. */
final class GradientHeapSuite implements Suite {

    @Override
    public void run(Report report) throws IOException, InterruptedException {
        int steps = report.isQuick() ? 100_000 : 1_000_000;
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx64m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        SmallHeapGradient.class.getName(),
                        Integer.toString(steps))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String detail = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
        boolean done = child.waitFor() == 0;
        report.row(
                "default gradient, dimension " + SmallHeapGradient.DIMENSION + ", " + steps + " steps, 64 MB heap",
                done ? "completes" : "fails",
                done ? "completes" : "completes: MISSED",
                detail);
    }
}
