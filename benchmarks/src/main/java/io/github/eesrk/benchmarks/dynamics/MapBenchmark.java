package io.github.eesrk.benchmarks.dynamics;

import io.github.eesrk.dynamics.Chaos;
import io.github.eesrk.ensemble.Ensemble;
import io.github.eesrk.ensemble.EnsembleSolver;
import io.github.eesrk.ensemble.Execution;
import io.github.eesrk.ensemble.MemberResult;
import io.github.eesrk.problems.HenonHeiles;
import io.github.eesrk.scheme.EesScheme;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** A 200 by 200 map of the Hénon-Heiles section at energy 1/8, to t = 1000, on one thread. */
@State(Scope.Thread)
public class MapBenchmark {

    /** The peer would take minutes, and every orbit costs it the same, so it runs only so many. */
    static final int PEER_ORBITS = 10;

    private static final int SIDE = 200;
    private static final double STEP = 0.1;
    private static final double SPAN = 1000;

    private final double[][] starts = starts();
    private final Ensemble ensemble =
            Ensemble.batch(new HenonHeiles().equations().batch(), starts);
    private final EnsembleSolver solver = new EnsembleSolver(EesScheme.EES_2_7, STEP);

    /** The cells of the grid that lie on the energy shell. */
    static double[][] starts() {
        List<double[]> starts = new ArrayList<>();
        for (int row = 0; row < SIDE; row++) {
            for (int column = 0; column < SIDE; column++) {
                double q2 = -0.44 + 1.12 * (column + 0.5) / SIDE;
                double p2 = -0.5 + (row + 0.5) / SIDE;
                double p1Squared = 0.25 - p2 * p2 - q2 * q2 + 2 * q2 * q2 * q2 / 3;
                if (p1Squared > 0) {
                    starts.add(new double[] {0, q2, Math.sqrt(p1Squared), p2});
                }
            }
        }
        return starts.toArray(double[][]::new);
    }

    @Benchmark
    public List<MemberResult<Double>> largestExponent() {
        return Chaos.largestExponent(solver, ensemble, 0, SPAN).collect(Execution.threads(1));
    }

    @Benchmark
    public List<MemberResult<Double>> megno() {
        return Chaos.megno(solver, ensemble, 0, SPAN).collect(Execution.threads(1));
    }

    @Benchmark
    public List<MemberResult<Double>> sali() {
        return Chaos.sali(solver, ensemble, 0, SPAN).collect(Execution.threads(1));
    }

    /** The largest exponent, which is the indicator that costs the peer least. */
    @Benchmark
    public double variational() {
        double sum = 0;
        for (int k = 0; k < PEER_ORBITS; k++) {
            double[] start = starts[k * starts.length / PEER_ORBITS];
            sum += Variational.exponents(new Variational.HenonHeiles(), start, STEP, SPAN / 10, 10)[0];
        }
        return sum;
    }
}
