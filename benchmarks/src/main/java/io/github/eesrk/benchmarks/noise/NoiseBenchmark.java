package io.github.eesrk.benchmarks.noise;

import io.github.eesrk.ensemble.Ensemble;
import io.github.eesrk.ensemble.EnsembleJob;
import io.github.eesrk.ensemble.EnsembleSolver;
import io.github.eesrk.ensemble.Execution;
import io.github.eesrk.ensemble.MemberResult;
import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Model;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.stepping.internal.WienerPath;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One step of one path of the double well x' = x - x³ + σ w, on one thread. All cases draw the same variates. */
@State(Scope.Thread)
@OperationsPerInvocation(NoiseBenchmark.PATHS * NoiseBenchmark.STEPS)
public class NoiseBenchmark {

    static final int PATHS = 1024;
    static final int STEPS = 500;

    private static final double STEP = 0.01;
    private static final double SIGMA = 0.5;
    private static final WienerPath NOISE = new WienerPath(1, 1, 0);

    private EnsembleJob<double[]> job;

    @Setup
    public void prepare() {
        Model well = Model.stochastic(1, 1, 1, (t, y, p, w) ->
                new Expression[] {y[0].subtract(y[0].pow(3)).add(p[0].multiply(w[0]))});
        Ensemble paths =
                Ensemble.batch(well.with(SIGMA).withSeed(NOISE.seed()).batch(), PATHS, member -> new double[] {1});
        job = new EnsembleSolver(EesScheme.EES_2_5, STEP).finalStates(paths, 0, STEPS * STEP);
        if (!(Math.abs(lanes().get(5).value()[0] - heunByPath()[5]) < 0.01)) {
            throw new IllegalStateException("the two methods do not follow the same path");
        }
    }

    @Benchmark
    public List<MemberResult<double[]>> lanes() {
        return job.collect(Execution.threads(1));
    }

    @Benchmark
    public double[] heunByPath() {
        double[] ends = new double[PATHS];
        for (int path = 0; path < PATHS; path++) {
            long key = NOISE.ofMember(path).key();
            double x = 1;
            for (int n = 0; n < STEPS; n++) {
                x = heun(x, WienerPath.normal(key, 0, n));
            }
            ends[path] = x;
        }
        return ends;
    }

    @Benchmark
    public double[] heunByStep() {
        double[] x = new double[PATHS];
        long[] keys = new long[PATHS];
        for (int path = 0; path < PATHS; path++) {
            x[path] = 1;
            keys[path] = NOISE.ofMember(path).key();
        }
        for (int n = 0; n < STEPS; n++) {
            for (int path = 0; path < PATHS; path++) {
                x[path] = heun(x[path], WienerPath.normal(keys[path], 0, n));
            }
        }
        return x;
    }

    private static double heun(double x, double normal) {
        double kicked = x + SIGMA * Math.sqrt(STEP) * normal;
        double drift = x - x * x * x;
        double guess = kicked + STEP * drift;
        return kicked + STEP / 2 * (drift + guess - guess * guess * guess);
    }
}
