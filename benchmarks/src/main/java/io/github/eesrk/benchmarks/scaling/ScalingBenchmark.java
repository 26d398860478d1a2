package io.github.eesrk.benchmarks.scaling;

import io.github.eesrk.benchmarks.step.StepBenchmark;
import io.github.eesrk.benchmarks.wave.Wave;
import io.github.eesrk.benchmarks.wave.WaveBenchmark;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.problems.Galactic;
import io.github.eesrk.scheme.EesScheme;
import org.hipparchus.ode.ODEState;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Whole runs of growing length and dimension. */
public class ScalingBenchmark {

    /** A galactic run's length. */
    @State(Scope.Thread)
    public static class Length {

        @Param("100000")
        public int steps;
    }

    /** A wave's size, from one that fits the first cache to one that fits none of a core's own. */
    @State(Scope.Thread)
    public static class Size {

        @Param("100")
        public int dimension;

        private ODEState start;

        @Setup
        public void prepare() {
            start = new Wave(dimension).initialState();
        }
    }

    @Benchmark
    public ODEState steps(Length length) {
        Galactic galactic = new Galactic();
        return new EesIntegrator(EesScheme.EES_2_7, StepBenchmark.STEP)
                .integrate(galactic, galactic.initialState(), length.steps * StepBenchmark.STEP);
    }

    @Benchmark
    public ODEState dimension(Size size) {
        return new EesIntegrator(EesScheme.EES_2_7, WaveBenchmark.STEP)
                .integrate(new Wave(size.dimension), size.start, 50 * WaveBenchmark.STEP);
    }
}
