package io.github.eesrk.benchmarks.model;

import io.github.eesrk.benchmarks.harness.Cases;
import io.github.eesrk.benchmarks.harness.Report;
import io.github.eesrk.benchmarks.harness.Sample;
import io.github.eesrk.benchmarks.harness.Suite;

/** What one definition gives, against the forms that an expert would write by hand and against classical RK4. */
final class ModelSuite implements Suite {

    private static final String BUSY = "busy JVM, model, ";

    @Override
    public void run(Report report) {
        Cases orbit = report.cases(OrbitBenchmark.class).busy();
        // The inlined loop calls nothing, so no other work can change it.
        Sample inlined = report.cases(OrbitBenchmark.class).nanos("inlined");
        report.cost(BUSY + "galactic step over the hand-inlined loop", orbit.nanos("step"), inlined, 1.2);
        report.speedup(BUSY + "galactic Section.collect", orbit.nanos("rk4Detector"), orbit.nanos("section"), 4);

        Cases sweeps = report.cases(OrbitBenchmark.class).busy(OtherGradients.class);
        Sample product = sweeps.nanos("handGradient");
        report.cost(BUSY + "galactic gradient over the hand-written product", sweeps.nanos("gradient"), product, 1.3);

        Cases batch = report.cases(BatchBenchmark.class).busy(OtherBatches.class);
        Sample hand = batch.nanos("handGalactic");
        report.cost(BUSY + "galactic batch over the hand-written one", batch.nanos("galactic"), hand, 1.1);
        report.speedup(BUSY + "pendulum batch", batch.nanos("pendulumRk4"), batch.nanos("pendulum"), 25);

        Cases bodies = report.cases(BodiesBenchmark.class).busy();
        Sample loops = bodies.with("form", "hand").nanos("step");
        report.cost(
                BUSY + "50 bodies over hand-written loops",
                bodies.with("form", "model").nanos("step"),
                loops,
                1.5);

        firstStep(report, "galactic", "galactic", 0.5);
        firstStep(report, "50 bodies", "bodies", 5);
    }

    private static void firstStep(Report report, String system, String method, double targetSeconds) {
        Sample nanos = report.cases(FirstStepBenchmark.class).firstCall().nanos(method);
        String label = "fresh JVM, model, " + system + ", from the definition to the first step";
        String spread = Report.time(nanos.low()) + " to " + Report.time(nanos.high());
        report.atMost(label, nanos.median() / 1e9, targetSeconds, " s", spread);
    }
}
