package io.github.eesrk.benchmarks.ensemble;

import io.github.eesrk.benchmarks.harness.CountingDetector;
import io.github.eesrk.benchmarks.harness.PlainEquations;
import io.github.eesrk.benchmarks.model.HandGalactic;
import io.github.eesrk.benchmarks.step.StepBenchmark;
import io.github.eesrk.ensemble.Execution;
import io.github.eesrk.problems.Galactic;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Threads;

/** One step of many galactic orbits by EES(2,7), and of one by classical RK4, which takes them one at a time. */
@State(Scope.Thread)
@OperationsPerInvocation(GalacticEnsemble.STEPS)
public class EnsembleBenchmark {

    /** RK4 takes an even sample of the members, since all of them would take it seconds. */
    private static final int PEER_MEMBERS = 32;

    @Param("2048")
    public int members;

    @Param("1")
    public int threads;

    private GalacticEnsemble stars;

    @Setup
    public void prepare() {
        stars = new GalacticEnsemble(members);
    }

    @Benchmark
    public Object batch() {
        return stars.finalStates(stars.batch(), threads);
    }

    @Benchmark
    public Object ordinary() {
        return stars.finalStates(stars.ordinary(), threads);
    }

    /** Two runs that share nothing but the machine, which shows what a second processor is worth on it. */
    @Benchmark
    @Threads(2)
    public Object twoSeparateBatches() {
        return batch();
    }

    @Benchmark
    public Object batchSection() {
        return GalacticEnsemble.SOLVER
                .crossings(stars.batch(), new Galactic().section(), 0, GalacticEnsemble.SPAN)
                .collect(Execution.threads(threads));
    }

    @Benchmark
    @OperationsPerInvocation(PEER_MEMBERS * GalacticEnsemble.STEPS)
    public double rk4() {
        return runPeer(new ClassicalRungeKuttaIntegrator(StepBenchmark.STEP));
    }

    @Benchmark
    @OperationsPerInvocation(PEER_MEMBERS * GalacticEnsemble.STEPS)
    public double rk4Section() {
        ODEIntegrator integrator = new ClassicalRungeKuttaIntegrator(StepBenchmark.STEP);
        integrator.addEventDetector(new CountingDetector(4));
        return runPeer(integrator);
    }

    private double runPeer(ODEIntegrator integrator) {
        double sum = 0;
        for (int member = 0; member < members; member += members / PEER_MEMBERS) {
            sum += integrator.integrate(
                            new PlainEquations(new HandGalactic()), stars.start(member), GalacticEnsemble.SPAN)
                    .getPrimaryState()[0];
        }
        return sum;
    }
}
