package io.github.eesrk.benchmarks.harness;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Runs a program that takes a number of steps and prints one line, in a JVM of its own, with a 64 MB heap. */
public final class SmallHeap {

    private SmallHeap() {}

    public static void run(Report report, String label, Class<?> program) throws IOException, InterruptedException {
        int steps = report.isQuick() ? 100_000 : 1_000_000;
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx64m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        program.getName(),
                        Integer.toString(steps))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String detail = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
        boolean done = child.waitFor() == 0;
        report.row(
                label + ", " + steps + " steps, 64 MB heap",
                done ? "completes" : "fails",
                done ? "completes" : "completes: MISSED",
                detail);
    }
}
