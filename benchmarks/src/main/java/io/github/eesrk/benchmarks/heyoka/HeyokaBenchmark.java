package io.github.eesrk.benchmarks.heyoka;

import io.github.eesrk.model.CompiledODE;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Our side of the race, at the setting that {@link HeyokaSuite} has found. */
@State(Scope.Thread)
public class HeyokaBenchmark {

    @Param
    public Contest contest;

    @Param
    public RaceEntry entry;

    @Param("NaN")
    public double setting;

    private CompiledODE ode;
    private double[][] starts;

    @Setup
    public void setUp() {
        ode = contest.equations();
        starts = contest.starts();
    }

    @Benchmark
    public Object run() {
        return entry.run(ode, starts, contest.until, setting, 1);
    }
}
