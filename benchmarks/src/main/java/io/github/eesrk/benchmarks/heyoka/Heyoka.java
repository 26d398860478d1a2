package io.github.eesrk.benchmarks.heyoka;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Runs heyoka through race.py, in the Python that HEYOKA_PYTHON names, or else in python3. */
record Heyoka(Contest contest, int order, boolean compensated) {

    private static final String PYTHON = System.getenv().getOrDefault("HEYOKA_PYTHON", "python3");

    /** The benchmarks run in their own folder. */
    private static final String SCRIPT = "src/main/python/race.py";

    private static final Path STARTS = Path.of("target", "heyoka-starts.txt");

    static boolean isInstalled() throws InterruptedException {
        try {
            return new ProcessBuilder(PYTHON, "-c", "import heyoka").start().waitFor() == 0;
        } catch (IOException noPython) {
            return false;
        }
    }

    /** As {@link RaceEntry#run}. */
    List<double[]> states(int readings) {
        return call("check", readings);
    }

    /** The nanoseconds of compiling and of a run, in a process of their own. */
    double[] nanos() {
        return call("time", 1).get(0);
    }

    String label() {
        return "order " + order + (compensated ? " with high_accuracy" : "");
    }

    private List<double[]> call(String purpose, int readings) {
        List<String> command = new ArrayList<>(List.of(PYTHON, SCRIPT, contest.name(), "" + order));
        command.addAll(List.of(compensated ? "compensated" : "plain", purpose, "" + contest.until, "" + readings));
        Arrays.stream(OuterPlanets.masses()).forEach(mass -> command.add("" + mass));
        try {
            Files.write(
                    STARTS, Arrays.stream(contest.starts()).map(Heyoka::line).toList());
            Process process = new ProcessBuilder(command)
                    .redirectInput(STARTS.toFile())
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            List<double[]> rows =
                    process.inputReader().lines().map(Heyoka::numbers).toList();
            if (process.onExit().join().exitValue() != 0) {
                throw new IllegalStateException(command + " failed");
            }
            return rows;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static String line(double[] numbers) {
        return Arrays.stream(numbers).mapToObj(Double::toString).collect(Collectors.joining(" "));
    }

    private static double[] numbers(String line) {
        return Arrays.stream(line.split(" ")).mapToDouble(Double::parseDouble).toArray();
    }
}
