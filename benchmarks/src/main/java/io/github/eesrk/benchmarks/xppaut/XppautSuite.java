package io.github.eesrk.benchmarks.xppaut;

import io.github.eesrk.benchmarks.harness.Report;
import io.github.eesrk.benchmarks.harness.Sample;
import io.github.eesrk.benchmarks.harness.Suite;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The galactic section to t = 1e6 as a user waits for it: {@code ees section} against XPPAUT's RK4, from one file and at
 * one step. Each is a whole process, and ours draws its picture too.
 */
final class XppautSuite implements Suite {

    private static final double TARGET = 8;

    /** The benchmarks run in their own folder. */
    private static final Path PROJECT = Path.of("..").toAbsolutePath().normalize();

    private static final String EES = PROJECT.resolve("ees").toString();
    private static final String FILE =
            PROJECT.resolve("src/examples/ode/galactic.ode").toString();
    private static final Pattern CROSSINGS = Pattern.compile("Crossings: +(\\d+)");

    @Override
    public void run(Report report) throws IOException, InterruptedException {
        if (Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .noneMatch(folder -> Files.isExecutable(Path.of(folder, "xppaut")))) {
            report.row("galactic section against XPPAUT", "skipped", "", "xppaut is not installed");
            return;
        }
        Path folder = Files.createDirectories(report.folder().resolve("xppaut"));
        // The launcher's first call may build the jar and its archive of classes.
        nanos(folder, List.of(EES, "--version"));
        double[][] times = new double[4][report.forks()];
        for (int fork = 0; fork < report.forks(); fork++) {
            Files.deleteIfExists(folder.resolve("output.dat"));
            times[0][fork] = nanos(folder, List.of("xppaut", FILE, "-silent"));
            times[1][fork] = nanos(folder, List.of(EES, "section", FILE));
            checkSameWork(folder);
            times[2][fork] = nanos(folder, List.of(EES, "section", FILE, "--invariant", "energy"));
            times[3][fork] = nanos(folder, List.of(EES, "section", "galactic"));
        }
        Sample xppaut = Sample.of(times[0]);
        report.speedup("galactic.ode to t = 1e6, against XPPAUT", xppaut, Sample.of(times[1]), TARGET);
        report.speedup("the same, with the energy error of every step", xppaut, Sample.of(times[2]), 0);
        report.speedup("the built-in galactic, with that error too", xppaut, Sample.of(times[3]), TARGET);
    }

    /** XPPAUT ends with status 0 even where it gives up early. RK4's drift moves the count by a few in a thousand. */
    private static void checkSameWork(Path folder) throws IOException {
        Matcher ours = CROSSINGS.matcher(Files.readString(folder.resolve("log.txt")));
        int theirs = Files.readAllLines(folder.resolve("output.dat")).size();
        if (!ours.find() || Math.abs(Double.parseDouble(ours.group(1)) / theirs - 1) > 0.01) {
            throw new IllegalStateException("XPPAUT's " + theirs + " crossings are not ours; see " + folder);
        }
    }

    private static double nanos(Path folder, List<String> command) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log.txt").toFile());
        long start = System.nanoTime();
        if (builder.start().waitFor() != 0) {
            throw new IllegalStateException(command + " failed; see " + folder);
        }
        return (double) (System.nanoTime() - start);
    }
}
