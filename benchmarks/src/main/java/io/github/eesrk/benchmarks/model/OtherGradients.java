package io.github.eesrk.benchmarks.model;

import io.github.eesrk.problems.Duffing;
import io.github.eesrk.problems.HenonHeiles;
import io.github.eesrk.problems.Kepler;
import io.github.eesrk.problems.ModelProblem;
import io.github.eesrk.problems.NeuralODE;
import java.util.List;
import org.hipparchus.ode.ODEState;

/** The gradients of other systems, compiled and hand-written, for a busy JVM. */
public final class OtherGradients implements Runnable {

    private static final int STEPS = 3000;

    @Override
    public void run() {
        for (ModelProblem problem : List.of(new Kepler(), new HenonHeiles(), new Duffing())) {
            ODEState start = problem.initialState();
            OrbitBenchmark.gradient(problem.equations(), start, STEPS);
            OrbitBenchmark.gradient(NeuralODE.random(problem.getDimension(), 2, 1), start, STEPS);
        }
    }
}
