package io.github.eesrk.benchmarks.analysis;

import io.github.eesrk.benchmarks.harness.Report;
import io.github.eesrk.benchmarks.harness.Sample;
import io.github.eesrk.benchmarks.harness.Suite;

/** The time that one question takes in a fresh JVM. A second would find the trees and their cuts already built. */
final class AnalysisSuite implements Suite {

    @Override
    public void run(Report report) {
        row(report, "tau+ in symbols, all trees to order 8", "plusToOrder8", 1);
        row(report, "tau+ in symbols, all trees to order 10", "plusToOrder10", 60);
        row(report, "verdicts to order 12, 6 stages in 50 digits", "sixStages", 1);
        row(report, "verdicts to order 12, 15 implicit stages in fractions", "fractions", 1);
        row(report, "verdicts to order 12, 35 stages in doubles", "doubles", 1);
        row(report, "verdicts to order 12, 35 stages in 26 digits", "highPrecision", 1);
        row(report, "verdicts to order 12, 70 implicit stages in doubles", "implicit", 1);
        row(report, "verdicts to order 14, 35 stages in 26 digits", "defaultLimit", 0);
    }

    private static void row(Report report, String label, String method, double targetSeconds) {
        Sample nanos = report.cases(AnalysisBenchmark.class).firstCall().nanos(method);
        String spread = Report.time(nanos.low()) + " to " + Report.time(nanos.high());
        report.atMost(label, nanos.median() / 1e9, targetSeconds, " s", "first call in a JVM, " + spread);
    }
}
