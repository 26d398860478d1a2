package io.github.eesrk.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** A whole galactic ensemble: as a batch of two sizes, and as ordinary equations on one and two threads. */
@State(Scope.Thread)
public class EnsembleScalingBenchmark {

    private static final int MEMBERS = 2048;

    private final GalacticEnsemble some = new GalacticEnsemble(MEMBERS);
    private final GalacticEnsemble tenfold = new GalacticEnsemble(10 * MEMBERS);

    @Benchmark
    public Object batch() {
        return some.finalStates(some.batch(), 1);
    }

    @Benchmark
    public Object tenfoldBatch() {
        return tenfold.finalStates(tenfold.batch(), 1);
    }

    @Benchmark
    @OperationsPerInvocation(MEMBERS * GalacticEnsemble.STEPS)
    public Object ordinary() {
        return some.finalStates(some.ordinary(), 1);
    }

    @Benchmark
    @OperationsPerInvocation(MEMBERS * GalacticEnsemble.STEPS)
    public Object ordinaryOnTwoThreads() {
        return some.finalStates(some.ordinary(), 2);
    }
}
