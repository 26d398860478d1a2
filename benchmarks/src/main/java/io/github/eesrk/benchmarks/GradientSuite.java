package io.github.eesrk.benchmarks;

import com.sun.management.ThreadMXBean;
import io.github.eesrk.adjoint.Sensitivity;
import io.github.eesrk.adjoint.Strategy;
import java.lang.management.ManagementFactory;
import org.openjdk.jmh.runner.RunnerException;

/** What a gradient costs in forward solves, and what it allocates. */
final class GradientSuite implements Suite {

    private static final String PREFIX = "neural ODE, ";

    @Override
    public String name() {
        return "gradient";
    }

    @Override
    public void run(Report report) throws RunnerException {
        Timings timings = report.measure(GradientBenchmark.class);
        double forward = timings.nanos("forward");
        double reversible = timings.nanos("reversible");
        report.atMost(PREFIX + "reversible gradient", reversible / forward, 7, " solves", detail(reversible, forward));
        Sensitivity byDefault =
                new NetworkTask(GradientBenchmark.DIMENSION, GradientBenchmark.STEPS).gradient(Strategy.selfChecking());
        cost(report, timings, "default, " + byDefault.recomputations() + " stretches recomputed", "selfChecking");
        cost(report, timings, "default, every stretch recomputed", "allRecomputed");
        cost(report, timings, "32 checkpoints", "checkpointed");
        allocation(report, "reversible", Strategy.reversible());
        allocation(report, "default", Strategy.selfChecking());
    }

    private static void cost(Report report, Timings timings, String label, String method) {
        double nanos = timings.nanos(method);
        double forward = timings.nanos("forward");
        report.row(PREFIX + label, Report.number(nanos / forward) + " solves", "", detail(nanos, forward));
    }

    private static String detail(double nanos, double forward) {
        return Report.time(nanos) + " a step against " + Report.time(forward);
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
