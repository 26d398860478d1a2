package io.github.eesrk.benchmarks.ensemble;

import io.github.eesrk.benchmarks.harness.Cases;
import io.github.eesrk.benchmarks.harness.Report;
import io.github.eesrk.benchmarks.harness.Sample;
import io.github.eesrk.benchmarks.harness.Suite;

/** Ensembles of galactic orbits, in a JVM that has run other systems, schemes and ensembles. */
final class EnsembleSuite implements Suite {

    private static final int FEW = 2048;

    /** Enough that starting a thread and waiting for the last block are a small part of a batch's run. */
    private static final int MANY = 10 * FEW;

    @Override
    public void run(Report report) {
        Cases busy = report.cases(EnsembleBenchmark.class).busy(OtherEnsembles.class);
        Cases twoThreads = busy.with("threads", 2);
        Sample rk4 = busy.nanos("rk4");

        String prefix = "busy JVM, galactic batch, ";
        Sample batch = orbitStep(busy, "batch", MANY);
        report.speedup(prefix + "for each orbit-step", rk4, batch, 30);
        report.speedup(prefix + "with a section", busy.nanos("rk4Section"), orbitStep(busy, "batchSection", FEW), 15);
        report.speedup(prefix + "two threads over one", batch, orbitStep(twoThreads, "batch", MANY), 1.7);
        Sample separate = orbitStep(busy, "twoSeparateBatches", MANY).dividedBy(2);
        report.speedup(prefix + "the machine's limit: two separate runs at once", batch, separate, 0);
        Sample small = orbitStep(busy, "batch", FEW);
        report.cost(prefix + "ten times the members", batch, small.dividedBy(10), 12);
        Sample scalar = orbitStep(busy.flag("-XX:-UseSuperWord"), "batch", FEW);
        report.speedup(prefix + "default flags over -XX:-UseSuperWord", scalar, small, 0);

        prefix = "busy JVM, galactic ensemble of InPlaceODE, ";
        Sample ordinary = orbitStep(busy, "ordinary", FEW);
        report.speedup(prefix + "for each orbit-step", rk4, ordinary, 0);
        report.speedup(prefix + "two threads over one", ordinary, orbitStep(twoThreads, "ordinary", FEW), 1.7);
    }

    private static Sample orbitStep(Cases cases, String method, int members) {
        return cases.with("members", members).nanos(method).dividedBy(members);
    }
}
