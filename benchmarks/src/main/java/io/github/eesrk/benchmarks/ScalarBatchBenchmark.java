package io.github.eesrk.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One orbit-step of the galactic batch alone, for a JVM whose vectoriser is turned off. */
@State(Scope.Thread)
@OperationsPerInvocation(GalacticEnsemble.MEMBERS * GalacticEnsemble.STEPS)
public class ScalarBatchBenchmark {

    private final GalacticEnsemble stars = new GalacticEnsemble(GalacticEnsemble.MEMBERS);

    @Benchmark
    public Object batch() {
        return stars.finalStates(stars.batch(), 1);
    }
}
