package io.github.eesrk.benchmarks.gradient;

import io.github.eesrk.adjoint.AdjointSolver;
import io.github.eesrk.adjoint.Loss;
import io.github.eesrk.adjoint.Sensitivity;
import io.github.eesrk.model.CompiledODE;
import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Model;
import io.github.eesrk.scheme.EesScheme;
import java.util.Arrays;
import org.hipparchus.ode.ODEState;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One step of the gradient of a pendulum by a table of torques. With 2,000 knots, every step ends on one. */
@State(Scope.Thread)
@OperationsPerInvocation(TableBenchmark.STEPS)
public class TableBenchmark {

    static final int STEPS = 2000;

    private static final double END = 10;

    private static final Loss ANGLE = Loss.at(END, (index, t, y, gradient) -> {
        gradient[0] = 1;
        return y[0];
    });

    @Param({"20", "2000"})
    public int knots;

    private CompiledODE pendulum;

    @Setup
    public void prepare() {
        double[] times = new double[knots];
        Arrays.setAll(times, k -> k * END / knots);
        pendulum = Model.of(2, knots, (t, y, p) -> new Expression[] {
                    y[1], Expression.piecewiseLinear(t, times, p).subtract(y[0].sin())
                })
                .with(Arrays.stream(times).map(time -> 0.1 * Math.cos(time)).toArray());
    }

    @Benchmark
    public Sensitivity gradient() {
        return new AdjointSolver(EesScheme.EES_4_7, END / STEPS)
                .gradient(pendulum, new ODEState(0, new double[2]), ANGLE);
    }
}
