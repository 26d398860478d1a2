package io.github.eesrk.benchmarks;

import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The time that one question takes in a fresh JVM, which is how analysis is used. */
final class AnalysisSuite implements Suite {

    @Override
    public String name() {
        return "analysis";
    }

    @Override
    public void run(Report report) throws RunnerException {
        Map<String, Double> nanos = firstCalls(report.isQuick() ? 1 : 3);
        row(report, "tau+ in symbols, all trees to order 8", nanos.get("plusToOrder8"), 1);
        row(report, "tau+ in symbols, all trees to order 10", nanos.get("plusToOrder10"), 60);
        row(report, "verdicts to order 12, 6 stages in 50 digits", nanos.get("sixStages"), 1);
        row(report, "verdicts to order 12, 15 implicit stages in fractions", nanos.get("fractions"), 1);
        row(report, "verdicts to order 12, 35 stages in doubles", nanos.get("doubles"), 1);
        row(report, "verdicts to order 12, 35 stages in 26 digits", nanos.get("highPrecision"), 1);
        row(report, "verdicts to order 12, 70 implicit stages in doubles", nanos.get("implicit"), 1);
        report.row(
                "verdicts to order 14, 35 stages in 26 digits",
                Report.time(nanos.get("defaultLimit")),
                "",
                "first call in a JVM");
    }

    /** The median over forks, with no warm-up: a second call would find the trees and their cuts already built. */
    private static Map<String, Double> firstCalls(int forks) throws RunnerException {
        String prefix = AnalysisBenchmark.class.getName() + ".";
        Options options = new OptionsBuilder()
                .include("^" + Pattern.quote(prefix))
                .mode(Mode.SingleShotTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .forks(forks)
                .warmupIterations(0)
                .measurementIterations(1)
                .jvmArgsPrepend("-Xms512m", "-Xmx512m", "-XX:+AlwaysPreTouch")
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build();
        return new Runner(options)
                .run().stream()
                        .collect(Collectors.toMap(
                                run -> run.getParams().getBenchmark().substring(prefix.length()),
                                run -> run.getPrimaryResult().getStatistics().getPercentile(50)));
    }

    private static void row(Report report, String label, double nanos, double targetSeconds) {
        report.atMost(label, nanos / 1e9, targetSeconds, " s", "first call in a JVM");
    }
}
