package io.github.eesrk.benchmarks.gradient;

import com.sun.management.ThreadMXBean;
import io.github.eesrk.adjoint.Sensitivity;
import io.github.eesrk.adjoint.Strategy;
import io.github.eesrk.benchmarks.harness.Cases;
import io.github.eesrk.benchmarks.harness.Report;
import io.github.eesrk.benchmarks.harness.Suite;
import java.lang.management.ManagementFactory;

/** What a gradient costs in forward solves, and what it allocates. */
final class GradientSuite implements Suite {

    private static final String PREFIX = "neural ODE, ";

    @Override
    public void run(Report report) {
        cost(report, "reversible gradient", "reversible", 7);
        Sensitivity byDefault =
                new NetworkTask(GradientBenchmark.DIMENSION, GradientBenchmark.STEPS).gradient(Strategy.selfChecking());
        cost(report, "default, " + byDefault.recomputations() + " stretches recomputed", "selfChecking", 0);
        cost(report, "default, every stretch recomputed", "allRecomputed", 0);
        cost(report, "32 checkpoints", "checkpointed", 0);
        allocation(report, "reversible", Strategy.reversible());
        allocation(report, "default", Strategy.selfChecking());
        Cases tables = report.cases(TableBenchmark.class);
        report.cost(
                "pendulum, gradient by a table of 2,000 knots, against 20",
                tables.with("knots", 2000).nanos("gradient"),
                tables.with("knots", 20).nanos("gradient"),
                2);
    }

    private static void cost(Report report, String label, String method, double target) {
        Cases cases = report.cases(GradientBenchmark.class);
        report.cost(PREFIX + label + ", in forward solves", cases.nanos(method), cases.nanos("forward"), target);
    }

    /** The difference between two runs leaves out their set-up. Any object at all would be 16 bytes a step. */
    private static void allocation(Report report, String label, Strategy strategy) {
        int steps = 2 * GradientBenchmark.STEPS;
        allocatedBytes(strategy, steps);
        long shorter = allocatedBytes(strategy, steps);
        long longer = allocatedBytes(strategy, 2 * steps);
        report.atMost(
                PREFIX + label + ", allocation for each step",
                Math.max(0, longer - shorter) / (double) steps,
                1,
                " B",
                longer + " B for " + 2 * steps + " steps, " + shorter + " B for " + steps);
    }

    private static long allocatedBytes(Strategy strategy, int steps) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        NetworkTask task = new NetworkTask(GradientBenchmark.DIMENSION, steps);
        long before = threads.getCurrentThreadAllocatedBytes();
        task.gradient(strategy);
        return threads.getCurrentThreadAllocatedBytes() - before;
    }
}
