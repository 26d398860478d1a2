package io.github.eesrk.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.openjdk.jmh.runner.RunnerException;

/** The table of results, in Markdown, printed row by row as it grows. */
final class Report {

    private final boolean quick;
    private final Path folder;
    private final List<String> lines = new ArrayList<>();

    Report(boolean quick, Path folder) throws IOException {
        this.quick = quick;
        this.folder = Files.createDirectories(folder);
        text("Java " + Runtime.version() + ", " + Runtime.getRuntime().availableProcessors() + " processors\n");
        text("| Case | Result | Target | Measured |\n|---|---|---|---|");
    }

    boolean isQuick() {
        return quick;
    }

    /** Where plots go. */
    Path folder() {
        return folder;
    }

    /** Runs every benchmark method of a JMH class. */
    Timings measure(Class<?> benchmark, String... jvmArguments) throws RunnerException {
        return Timings.measure(benchmark, quick, jvmArguments);
    }

    /** A row for how many times faster ours is than a peer; a target of 0 means none. */
    void speedup(String label, double peerNanos, double ourNanos, double target) {
        double ratio = peerNanos / ourNanos;
        String wanted = target == 0 ? "" : verdict("at least " + number(target) + "x", ratio >= target);
        row(label, number(ratio) + "x", wanted, time(ourNanos) + " against " + time(peerNanos));
    }

    /** A row for a quantity with an upper bound. */
    void atMost(String label, double value, double target, String unit, String detail) {
        row(label, number(value) + unit, verdict("at most " + number(target) + unit, value <= target), detail);
    }

    void row(String label, String result, String target, String detail) {
        text("| " + label + " | " + result + " | " + target + " | " + detail + " |");
    }

    /** Adds lines as they are. */
    void text(String text) {
        lines.add(text);
        System.out.println(text);
    }

    void save() throws IOException {
        Files.write(folder.resolve("results.md"), lines);
    }

    static String time(double nanos) {
        String[] units = {" ns", " us", " ms", " s"};
        int unit = (int) Math.max(0, Math.min(units.length - 1, Math.log10(nanos) / 3));
        return number(nanos / Math.pow(1000, unit)) + units[unit];
    }

    static String number(double value) {
        return String.format(Locale.ROOT, value == Math.rint(value) || value >= 999 ? "%.0f" : "%.3g", value);
    }

    private static String verdict(String target, boolean met) {
        return met ? target : target + ": MISSED";
    }
}
