package io.github.eesrk.benchmarks;

import org.openjdk.jmh.runner.RunnerException;

/** Ensembles of galactic orbits, in a fresh JVM or in one that has run other systems, schemes and ensembles. */
record EnsembleSuite(boolean busy) implements Suite {

    @Override
    public String name() {
        return busy ? "ensemble-busy" : "ensemble";
    }

    @Override
    public void run(Report report) throws RunnerException {
        Timings timings = report.measure(EnsembleBenchmark.class, "-D" + StepBenchmark.BUSY + "=" + busy);
        String prefix = busy ? "busy JVM, galactic batch, " : "galactic batch, ";
        double batch = timings.nanos("batch");
        report.speedup(prefix + "for each orbit-step", timings.nanos("rk4"), batch, 30);
        report.speedup(prefix + "with a section", timings.nanos("rk4Section"), timings.nanos("batchSection"), 15);
        report.speedup(prefix + "two threads over one", batch, timings.nanos("batchOnTwoThreads"), 1.7);
        report.speedup(
                prefix + "the machine's limit: two separate runs at once",
                batch,
                timings.nanos("twoSeparateBatches") / 2,
                0);
        if (!busy) {
            double scalar = report.measure(ScalarBatchBenchmark.class, "-XX:-UseSuperWord")
                    .nanos("batch");
            report.speedup(prefix + "default flags over -XX:-UseSuperWord", scalar, batch, 0);
            scaling(report, timings.nanos("rk4"));
        }
    }

    private static void scaling(Report report, double rk4) throws RunnerException {
        Timings timings = report.measure(EnsembleScalingBenchmark.class);
        double some = timings.nanos("batch");
        double tenfold = timings.nanos("tenfoldBatch");
        report.atMost(
                "galactic batch, ten times the members",
                tenfold / some,
                12,
                "x",
                Report.time(tenfold) + " against " + Report.time(some));
        double ordinary = timings.nanos("ordinary");
        report.speedup("galactic ensemble of InPlaceODE, for each orbit-step", rk4, ordinary, 0);
        report.speedup(
                "galactic ensemble of InPlaceODE, two threads over one",
                ordinary,
                timings.nanos("ordinaryOnTwoThreads"),
                1.7);
    }
}
