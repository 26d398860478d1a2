package io.github.eesrk.benchmarks.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The table of results, in Markdown, printed row by row as it grows. A ratio comes with its spread over the forks. */
public final class Report {

    private final boolean quick;
    private final Path folder;
    private final List<String> lines = new ArrayList<>();

    Report(boolean quick, Path folder) throws IOException {
        this.quick = quick;
        this.folder = Files.createDirectories(folder);
        text("Java " + Runtime.version() + ", " + Runtime.getRuntime().availableProcessors() + " processors\n");
        text("| Case | Result | Target | Measured |\n|---|---|---|---|");
    }

    public boolean isQuick() {
        return quick;
    }

    /** In how many JVMs a case is timed. */
    public int forks() {
        return quick ? 1 : 3;
    }

    /** Where plots go. */
    public Path folder() {
        return folder;
    }

    /** The methods of a JMH class, warmed up in fresh JVMs. */
    public Cases cases(Class<?> benchmark) {
        return new Cases(benchmark, Map.of(), List.of(), Cases.Pace.STEADY, forks());
    }

    /** A row for how many times faster ours is than a peer; a target of 0 means none. */
    public void speedup(String label, Sample peerNanos, Sample ourNanos, double target) {
        Sample ratio = peerNanos.over(ourNanos);
        String verdict = verdict("at least", target, "x", ratio.median() >= target);
        row(label, spread(ratio), verdict, against(ourNanos, peerNanos));
    }

    /** A row for how many times as long ours takes as a yardstick; a target of 0 means none. */
    public void cost(String label, Sample ourNanos, Sample yardstickNanos, double target) {
        Sample ratio = ourNanos.over(yardstickNanos);
        String verdict = verdict("at most", target, "x", ratio.median() <= target);
        row(label, spread(ratio), verdict, against(ourNanos, yardstickNanos));
    }

    /** A row for a quantity that is no ratio of times, with an upper bound; a target of 0 means none. */
    public void atMost(String label, double value, double target, String unit, String detail) {
        row(label, number(value) + unit, verdict("at most", target, unit, value <= target), detail);
    }

    public void row(String label, String result, String target, String detail) {
        text("| " + label + " | " + result + " | " + target + " | " + detail + " |");
    }

    void save() throws IOException {
        Files.write(folder.resolve("results.md"), lines);
    }

    public static String time(double nanos) {
        String[] units = {" ns", " us", " ms", " s"};
        int unit = (int) Math.max(0, Math.min(units.length - 1, Math.log10(nanos) / 3));
        return number(nanos / Math.pow(1000, unit)) + units[unit];
    }

    public static String number(double value) {
        return String.format(Locale.ROOT, value == Math.rint(value) || value >= 999 ? "%.0f" : "%.3g", value);
    }

    private void text(String text) {
        lines.add(text);
        System.out.println(text);
    }

    private static String spread(Sample ratio) {
        String range = ratio.low() == ratio.high() ? "one fork" : number(ratio.low()) + " to " + number(ratio.high());
        return number(ratio.median()) + "x (" + range + ")";
    }

    private static String against(Sample ours, Sample theirs) {
        return time(ours.median()) + " against " + time(theirs.median());
    }

    private static String verdict(String bound, double target, String unit, boolean met) {
        return target == 0 ? "" : bound + " " + number(target) + unit + (met ? "" : ": MISSED");
    }
}
